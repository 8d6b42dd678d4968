(* test: run --dialect 2019 *)
MODULE StreamsExtended;

IMPORT Out, Streams, Strings;

TYPE
	Shouter = OBJECT (Streams.StringWriter)
		PROCEDURE Char*(x: CHAR);
		BEGIN Char^(Strings.UP(x))
		END Char;
	END Shouter;

	Sink = OBJECT (Streams.Connection)
		PROCEDURE Close*;
		BEGIN Close^; closed := TRUE
		END Close;
	END Sink;

VAR shouter: Shouter; sink: Sink; closed: BOOLEAN; w: Streams.Writer; r: Streams.Reader; s: ARRAY 16 OF CHAR;

BEGIN
	NEW(shouter, 16);
	shouter.String("ab"); shouter.Net16(6364H); shouter.RawString("e"); shouter.Get(s);
	ASSERT(s = "ABCDE");

	NEW(sink);
	Streams.OpenWriter(w, sink.Send); w.String("dropped"); w.Update; ASSERT((w.res = Streams.Ok) & (w.sent = 7));
	Streams.OpenReader(r, sink.Receive); ASSERT((r.Get() = 0X) & (r.res = Streams.EOF));
	sink.Close; ASSERT(closed);

	(* A character that has no encoding is no failure of standard output. *)
	ASSERT(~Out.GetWriter().UTF8Char(0D800H)); Out.String("");
	ASSERT(~Out.GetWriter().UTF8Char(0D800H))
END StreamsExtended.
