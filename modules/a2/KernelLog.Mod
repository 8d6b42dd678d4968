(*$ dialect 2019 *)
(** A2's log, which here is standard output. What one call writes stays together, as does all that an
	activity writes from Enter to Exit. A write that fails traps, except in Send. *)
MODULE KernelLog;

IMPORT SYSTEM, Runtime, Chars, Console, IntegerText;

CONST
	BytesPerRow = 16;

TYPE
	(* What one activity has written since Enter. Collecting it, rather than locking the log, leaves the log
		usable if the activity traps before Exit. *)
	Section = POINTER TO RECORD
		activity: SIGNED64;
		length: SIZE;
		text: Chars.String;
		next: Section
	END;

VAR
	sections: Section;

	(** Writes len bytes from ofs on; a Streams.Sender. res is 0 or an errno. *)
	PROCEDURE Send*(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
	BEGIN
		res := 0;
		IF (sections = NIL) OR ~Collect(buf, ofs, len) THEN
			res := Runtime.Write(Runtime.Output, Chars.Span(buf, ofs, len), len);
			IF (res = 0) & propagate THEN
				res := Runtime.Flush(Runtime.Output)
			END
		END
	END Send;

	(** Writes s, up to its first 0X. *)
	PROCEDURE String*(CONST s: ARRAY OF CHAR);
	BEGIN
		Field(s, 0)
	END String;

	(** Ends the line with a line feed. *)
	PROCEDURE Ln*;
	BEGIN
		Char(0AX)
	END Ln;

	(** Writes one character. *)
	PROCEDURE Char*(c: CHAR);
	BEGIN
		IF (sections = NIL) OR ~CollectChar(c) THEN
			Console.Char(c)
		END
	END Char;

	(** Writes x at the right of a field of at least w characters. *)
	PROCEDURE Int*(x: SIGNED64; w: INTEGER);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Signed(x, text);
		Field(text, w)
	END Int;

	(** Like Int, for an unsigned number. *)
	PROCEDURE UInt*(x: UNSIGNED64; w: INTEGER);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Unsigned(x, text);
		Field(text, w)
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
		Field(text, w);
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
		Field(text, w)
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
			Field("", 2 * (BytesPerRow - count) + 1);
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

	(** Starts a line that no other activity's output gets into. It appears at Exit. *)
	PROCEDURE Enter*;
	VAR section: Section;
	BEGIN {EXCLUSIVE}
		IF OwnSection() = NIL THEN
			NEW(section);
			NEW(section.text, 96);
			section.activity := Runtime.ActivityNumber();
			section.next := sections;
			sections := section
		END
	END Enter;

	(** Ends the line that Enter started. *)
	PROCEDURE Exit*;
	BEGIN
		Ln;
		BEGIN {EXCLUSIVE}
			Emit(OwnSection())
		END
	END Exit;

	PROCEDURE Field(CONST text: ARRAY OF CHAR; width: SIZE);
	BEGIN
		IF sections # NIL THEN
			WHILE (width > Chars.Length(text)) & CollectChar(" ") DO
				DEC(width)
			END;
			IF Collect(text, 0, Chars.Length(text)) THEN
				RETURN
			END
		END;
		Console.Field(text, width)
	END Field;

	PROCEDURE OwnSection(): Section;
	VAR section: Section;
	BEGIN
		section := sections;
		WHILE (section # NIL) & (section.activity # Runtime.ActivityNumber()) DO
			section := section.next
		END;
		RETURN section
	END OwnSection;

	(* Adds bytes to the calling activity's section, if it has one. *)
	PROCEDURE Collect(CONST bytes: ARRAY OF CHAR; offset, count: SIZE): BOOLEAN;
	VAR section: Section; larger: Chars.String;
	BEGIN {EXCLUSIVE}
		section := OwnSection();
		IF section = NIL THEN
			RETURN FALSE
		END;
		IF section.length + count > LEN(section.text) THEN
			NEW(larger, 2 * (section.length + count));
			Chars.Move(section.text^, 0, section.length, larger^, 0);
			section.text := larger
		END;
		Chars.Move(bytes, offset, count, section.text^, section.length);
		INC(section.length, count);
		RETURN TRUE
	END Collect;

	PROCEDURE CollectChar(ch: CHAR): BOOLEAN;
	VAR bytes: ARRAY 1 OF CHAR;
	BEGIN
		bytes[0] := ch;
		RETURN Collect(bytes, 0, 1)
	END CollectChar;

	PROCEDURE Emit(section: Section);
	VAR previous: Section;
	BEGIN
		IF section = NIL THEN
			RETURN
		END;
		IF section = sections THEN
			sections := section.next
		ELSE
			previous := sections;
			WHILE previous.next # section DO
				previous := previous.next
			END;
			previous.next := section.next
		END;
		Console.Bytes(section.text^, 0, section.length)
	END Emit;

	PROCEDURE EmitUnfinished;
	BEGIN {EXCLUSIVE}
		WHILE sections # NIL DO
			Emit(sections)
		END
	END EmitUnfinished;

BEGIN
	Runtime.OnTermination(EmitUnfinished)
END KernelLog.
