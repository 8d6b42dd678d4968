(*$ dialect 2019 *)
(** Formatted writing to the output of the current command's context, which is standard output unless a caller has
	chosen another. A write that fails traps. *)
MODULE Out;

IMPORT Runtime, StandardStreams, Commands, Streams;

	(** The writer that this module uses. *)
	PROCEDURE GetWriter*(): Streams.Writer;
	BEGIN
		RETURN Commands.GetContext().out
	END GetWriter;

	(** Writes s, up to its first 0X. *)
	PROCEDURE String*(CONST s: ARRAY OF CHAR);
	BEGIN
		GetWriter().String(s);
		Check
	END String;

	(** Writes one character. *)
	PROCEDURE Char*(c: CHAR);
	BEGIN
		GetWriter().Char(c);
		Check
	END Char;

	(** Ends the line. *)
	PROCEDURE Ln*;
	BEGIN
		GetWriter().Ln;
		Check
	END Ln;

	(** Writes the elements of s. *)
	PROCEDURE Set*(s: SET);
	BEGIN
		GetWriter().Set(s);
		Check
	END Set;

	(** Writes i at the right of a field of at least n characters. *)
	PROCEDURE Int*(i: SIGNED64; n := 1: INTEGER);
	BEGIN
		GetWriter().Int(i, n);
		Check
	END Int;

	(** Writes i in hexadecimal, in a field of at least n characters; or, if n is negative, its last -n digits. *)
	PROCEDURE Hex*(i: SIGNED64; n := -16: INTEGER);
	BEGIN
		GetWriter().Hex(i, n);
		Check
	END Hex;

	(** Writes the 16 hexadecimal digits of a. *)
	PROCEDURE Address*(a: ADDRESS);
	BEGIN
		GetWriter().Address(a);
		Check
	END Address;

	(** Writes x with f digits after the point, as Streams.Writer.FloatFix does. *)
	PROCEDURE Float*(x: FLOAT64; n := 4, f := 3, d := 0: INTEGER);
	BEGIN
		GetWriter().FloatFix(x, n, f, d);
		Check
	END Float;

	(** Writes out what is buffered. On standard output that happens anyway before the program ends. *)
	PROCEDURE Update*;
	BEGIN
		GetWriter().Update;
		Check
	END Update;

	PROCEDURE Check;
	BEGIN
		IF GetWriter().res = Streams.Ok THEN
			RETURN
		ELSIF GetWriter() = StandardStreams.output THEN
			StandardStreams.CheckOutput
		ELSE
			Runtime.Trap("cannot write to the command's output")
		END
	END Check;

END Out.
