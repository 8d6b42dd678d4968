(* test: run --dialect 2019 *)
MODULE StreamsAtTheEnd;

IMPORT Streams, Fixtures;

CONST Broken = 77;

VAR r: Streams.Reader; raw: Streams.StringReader; s: ARRAY 8 OF CHAR; ch: CHAR; n: SIGNED32; code: Streams.Char32; length, total, calls: SIZE;

(* Has one more byte ready at each of its first three calls, and then fails. *)
PROCEDURE Drip(VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
BEGIN
	INC(calls);
	IF calls <= 3 THEN buf[ofs] := "x"; len := 1; res := Streams.Ok ELSE len := 0; res := Broken END
END Drip;

BEGIN
	(* A loop that stops at the first res other than Ok still gets the short last piece. *)
	r := Fixtures.Reader("0123456789");
	r.Bytes(s, 0, 4, length);
	WHILE r.res = Streams.Ok DO
		INC(total, length); ASSERT((length = 4) OR (s = "89"));
		r.Bytes(s, 0, 4, length)
	END;
	ASSERT((total = 10) & (length = 0) & (r.res = Streams.EOF));

	r := Fixtures.Reader("10h ");
	ASSERT(r.GetInteger(n, TRUE) & (n = 16));
	r.SkipWhitespace;
	ASSERT((r.Peek() = 0X) & (r.Available() = 0) & ~r.PeekBytes(1, s) & (r.res = Streams.Ok));
	ASSERT(r.EOLN() & (r.res = Streams.EOF) & ~r.GetInteger(n, FALSE) & (r.res = Streams.EOF));

	(* A whole array, with the 0X after its string *)
	s := "one "; NEW(raw, LEN(s)); raw.SetRaw(s, 0, LEN(s));
	raw.SkipBytes(3); ASSERT(~raw.GetChar(ch) & ~raw.GetString(s));

	s := "?a"; s[0] := 80X; r := Fixtures.Reader(s);
	ASSERT(~r.UTF8Char(code) & (r.res = Streams.Ok) & (r.Get() = 80X) & r.UTF8Char(code) & (code = ORD("a")));
	ASSERT(~r.UTF8Char(code) & (r.res = Streams.Incomplete));

	Streams.OpenReader(r, Drip);
	ASSERT((r.Available() = 1) & (r.Available() = 2) & (r.Available() = 3) & (r.res = Streams.Ok));
	ASSERT((r.Available() = 3) & (r.res = Broken))
END StreamsAtTheEnd.
