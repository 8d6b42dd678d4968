(*$ dialect 2004 *)
(** Formatted writing to standard output, after the Oakwood guidelines. Output is buffered and reaches its
	destination however the program ends. What one call writes stays together, and a write that fails traps. *)
MODULE Out;

IMPORT Console, IntegerText, RealText;

	(** Writes out what is buffered. Standard output is always open, so no program needs to call this. *)
	PROCEDURE Open*;
	BEGIN
		Console.Flush
	END Open;

	(** Writes one character. *)
	PROCEDURE Char*(ch: CHAR);
	BEGIN
		Console.Char(ch)
	END Char;

	(** Writes str, up to its first 0X. *)
	PROCEDURE String*(str: ARRAY OF CHAR);
	BEGIN
		Console.Field(str, 0)
	END String;

	(** Writes i at the right of a field of at least n characters. *)
	PROCEDURE Int*(i: HUGEINT; n: LONGINT);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Signed(i, text);
		Console.Field(text, n)
	END Int;

	(** Writes a blank and the eight hexadecimal digits of i. *)
	PROCEDURE Hex*(i: LONGINT);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Hexadecimal(i, 8, text);
		Console.Field(text, 9)
	END Hex;

	(** Writes x as in 1.5E+03, with the fewest digits that read back as x, in a field of at least n characters. *)
	PROCEDURE Real*(x: REAL; n: INTEGER);
	VAR text: RealText.Text;
	BEGIN
		RealText.Scientific(x, TRUE, text);
		Console.Field(text, n)
	END Real;

	(** Like Real, for a LONGREAL. *)
	PROCEDURE LongReal*(x: LONGREAL; n: INTEGER);
	VAR text: RealText.Text;
	BEGIN
		RealText.Scientific(x, FALSE, text);
		Console.Field(text, n)
	END LongReal;

	(** Writes x with f digits after the point, in a field of at least n characters. *)
	PROCEDURE RealFix*(x: REAL; n, f: INTEGER);
	VAR text: RealText.FixedText;
	BEGIN
		RealText.Fixed(x, TRUE, f, 0, text);
		Console.Field(text, n)
	END RealFix;

	(** Like RealFix, for a LONGREAL. *)
	PROCEDURE LongRealFix*(x: LONGREAL; n, f: INTEGER);
	VAR text: RealText.FixedText;
	BEGIN
		RealText.Fixed(x, FALSE, f, 0, text);
		Console.Field(text, n)
	END LongRealFix;

	(** Ends the line with a line feed. *)
	PROCEDURE Ln*;
	BEGIN
		Console.Char(0AX)
	END Ln;

	(** Writes out what is buffered. The output stays open. *)
	PROCEDURE Close*;
	BEGIN
		Console.Flush
	END Close;

END Out.
