(*$ dialect 2019 *)
(** A2's log, which here is standard output. What one call writes stays together, as does all that an
	activity writes from Enter to Exit. A write that fails traps, except in Send. *)
MODULE KernelLog;

IMPORT SYSTEM, Runtime, Chars, Console, IntegerText;

CONST
	BytesPerRow = 16;

	(** Writes len bytes from ofs on; a Streams.Sender. res is 0 or an errno. *)
	PROCEDURE Send*(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
	BEGIN
		res := Runtime.Write(Runtime.Output, Chars.Span(buf, ofs, len), len);
		IF (res = 0) & propagate THEN
			res := Runtime.Flush(Runtime.Output)
		END
	END Send;

	(** Writes s, up to its first 0X. *)
	PROCEDURE String*(CONST s: ARRAY OF CHAR);
	BEGIN
		Console.Field(s, 0)
	END String;

	(** Ends the line with a line feed. *)
	PROCEDURE Ln*;
	BEGIN
		Char(0AX)
	END Ln;

	(** Writes one character. *)
	PROCEDURE Char*(c: CHAR);
	BEGIN
		Console.Char(c)
	END Char;

	(** Writes x at the right of a field of at least w characters. *)
	PROCEDURE Int*(x: SIGNED64; w: INTEGER);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Signed(x, text);
		Console.Field(text, w)
	END Int;

	(** Like Int, for an unsigned number. *)
	PROCEDURE UInt*(x: UNSIGNED64; w: INTEGER);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Unsigned(x, text);
		Console.Field(text, w)
	END UInt;

	(** Writes TRUE or FALSE. *)
	PROCEDURE Boolean*(x: BOOLEAN);
	BEGIN
		IF x THEN
			String("TRUE")
		ELSE
			String("FALSE")
		END
	END Boolean;

	(** Writes x in a field of w characters, in units of K, M or G if it is a multiple of one, and then suffix. *)
	PROCEDURE IntSuffix*(x: SIGNED64; w: INTEGER; CONST suffix: ARRAY OF CHAR);
	VAR text: IntegerText.Text; steps: SIZE;
	BEGIN
		steps := 0;
		WHILE (steps < 3) & (x MOD 1024 = 0) DO
			x := x DIV 1024;
			INC(steps)
		END;
		IntegerText.Signed(x, text);
		Chars.AppendChar(text, Chars.At("KMG", steps - 1));
		Console.Field(text, w);
		String(suffix)
	END IntSuffix;

	(** Writes x in hexadecimal, in a field of at least w characters; or, if w is negative, its last -w digits. *)
	PROCEDURE Hex*(x: SIGNED64; w: INTEGER);
	VAR text: IntegerText.Text;
	BEGIN
		WHILE w < -16 DO
			Char("0");
			INC(w)
		END;
		IntegerText.Hexadecimal(UNSIGNED64(x), -w, text);
		Console.Field(text, w)
	END Hex;

	(** The same as Hex. *)
	PROCEDURE HIntHex*(x: SIGNED64; w: INTEGER);
	BEGIN
		Hex(x, w)
	END HIntHex;

	(** Writes the 16 hexadecimal digits of x. *)
	PROCEDURE Address*(x: ADDRESS);
	BEGIN
		Hex(SIGNED64(x), -16)
	END Address;

	(** Writes x in decimal. *)
	PROCEDURE Size*(x: SIZE);
	BEGIN
		Int(x, 0)
	END Size;

	(** Writes a dump of memory: on each line an address, then 16 bytes in hexadecimal and as text. *)
	PROCEDURE Memory*(adr: ADDRESS; size: SIZE);
	VAR row: ARRAY BytesPerRow OF CHAR; count, i: SIZE;
	BEGIN
		WHILE size > 0 DO
			count := MIN(size, BytesPerRow);
			SYSTEM.MOVE(adr, ADDRESSOF(row[0]), count);
			Address(adr);
			Char(" ");
			FOR i := 0 TO count - 1 DO
				Hex(ORD(row[i]), -2);
				IF (row[i] < " ") OR (row[i] > "~") THEN
					row[i] := "."
				END
			END;
			Console.Field("", 2 * (BytesPerRow - count) + 1);
			FOR i := 0 TO count - 1 DO
				Char(row[i])
			END;
			Ln;
			INC(adr, count);
			DEC(size, count)
		END
	END Memory;

	(** Like Memory, for len bytes of buf from ofs on. *)
	PROCEDURE Buffer*(CONST buf: ARRAY OF CHAR; ofs, len: SIZE);
	BEGIN
		Memory(Chars.Span(buf, ofs, len), len)
	END Buffer;

	(** Writes n bits of x as ones and zeros, ending with bit ofs. *)
	PROCEDURE Bits*(x: SET; ofs, n: INTEGER);
	VAR bit: INTEGER;
	BEGIN
		FOR bit := ofs + n - 1 TO ofs BY -1 DO
			IF bit IN x THEN
				Char("1")
			ELSE
				Char("0")
			END
		END
	END Bits;

	(** Writes the elements of x, as in {1,2,3,7}. *)
	PROCEDURE Set*(x: SET);
	VAR text: IntegerText.SetText; element: INTEGER;
	BEGIN
		text := "{";
		FOR element := 0 TO MAX(SET) DO
			IF element IN x THEN
				IF text # "{" THEN
					Chars.Append(text, ",")
				END;
				IntegerText.Append(text, element, 0)
			END
		END;
		Chars.Append(text, "}");
		String(text)
	END Set;

	(** Starts a line that no other activity's output gets into. It appears at Exit, or at a trap or the end of the
		program if that comes first. *)
	PROCEDURE Enter*;
	BEGIN
		Runtime.HoldOutput
	END Enter;

	(** Ends the line that Enter started. *)
	PROCEDURE Exit*;
	BEGIN
		Ln;
		Console.Release
	END Exit;

END KernelLog.
