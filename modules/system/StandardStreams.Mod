(*$ dialect 2019 *)
(** Standard input, output and error as streams. The writers keep no buffer of their own, so many activities can
	use them at once, their text stays in order with that of Out and KernelLog, and none is lost for want of an Update. *)
MODULE StandardStreams;

IMPORT Runtime, Chars, ErrorNumbers, Streams;

CONST
	InputBufferSize = 65536;

TYPE
	Writer = OBJECT (Streams.Writer)
	VAR
		stream: SIGNED32;

		PROCEDURE &Init(stream: SIGNED32);
		BEGIN
			SELF.stream := stream;
			InitWriter(NIL, 0)
		END Init;

		PROCEDURE Char*(x: CHAR);
		BEGIN
			Note(Runtime.WriteChar(stream, x), 1)
		END Char;

		PROCEDURE Bytes*(CONST x: ARRAY OF CHAR; ofs, len: SIZE);
		BEGIN
			Note(Runtime.Write(stream, Chars.Span(x, ofs, len), len), len)
		END Bytes;

		PROCEDURE String*(CONST x: ARRAY OF CHAR);
		BEGIN
			Bytes(x, 0, Chars.Length(x))
		END String;

		PROCEDURE Ln*;
		BEGIN
			Char(0AX)
		END Ln;

		PROCEDURE Update*;
		BEGIN
			Note(Runtime.Flush(stream), 0)
		END Update;

		PROCEDURE Note(errno: SIGNED32; count: SIZE);
		BEGIN
			IF errno = 0 THEN
				INC(sent, count)
			ELSE
				res := errno
			END
		END Note;
	END Writer;

VAR
	(** Standard input. Available waits if nothing is buffered, so it is 0 only at the end. If reading fails, res is the errno. *)
	input-: Streams.Reader;
	(** Standard output. Ln writes a line feed. If writing fails, res is the errno. *)
	output-: Streams.Writer;
	(** Standard error, which is like output. *)
	error-: Streams.Writer;
	(* A terminal reports the end once, and the reader may only have peeked at it. *)
	inputHasEnded: BOOLEAN;

	(** Traps if writing to output has failed, and clears its res. *)
	PROCEDURE CheckOutput*;
	VAR res: INTEGER;
	BEGIN
		res := output.res;
		output.res := Streams.Ok;
		IF res # Streams.FormatError THEN
			ErrorNumbers.Check(res, "write to", "standard output")
		END
	END CheckOutput;

	PROCEDURE Receive(VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
	VAR count: SIZE;
	BEGIN
		len := 0;
		res := Streams.Ok;
		IF ofs = 0 THEN
			min := MAX(min, 1)
		END;
		WHILE (len < min) & (res = Streams.Ok) & ~inputHasEnded DO
			count := Runtime.ReadInput(Chars.Span(buf, ofs + len, size - len), size - len);
			inputHasEnded := count = 0;
			IF count < 0 THEN
				res := INTEGER(-count)
			ELSE
				INC(len, count)
			END
		END;
		IF inputHasEnded THEN
			res := Streams.EOF
		END
	END Receive;

BEGIN
	NEW(input, Receive, InputBufferSize);
	output := NEW Writer(Runtime.Output);
	error := NEW Writer(Runtime.Error);
	(* A failure that is still in res at the end has not been dealt with, and must not pass for success. *)
	Runtime.OnTermination(CheckOutput)
END StandardStreams.
