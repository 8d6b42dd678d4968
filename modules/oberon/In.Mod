(*$ dialect 2004 *)
(** Formatted reading from standard input, after the Oakwood guidelines. Lines may end with LF, CR LF or CR.
	Once a read has failed, the others do nothing until Open is called. An error of the device traps. *)
MODULE In;

IMPORT Chars, ErrorNumbers, IntegerScanning, RealText, Streams, StandardStreams;

VAR
	(** TRUE as long as every read has found what it was asked for. *)
	Done*: BOOLEAN;

	(** Sets Done to TRUE. Reading goes on where it stopped. *)
	PROCEDURE Open*;
	BEGIN
		Done := TRUE
	END Open;

	(** Reads the next character, whatever it is. *)
	PROCEDURE Char*(VAR ch: CHAR);
	BEGIN
		IF Done & More() THEN
			ch := StandardStreams.input.Get()
		ELSE
			ch := 0X;
			Done := FALSE
		END
	END Char;

	(** Skips white space and reads an integer: decimal with an optional sign, or hexadecimal with an H after it. *)
	PROCEDURE Int*(VAR i: INTEGER);
	VAR value: HUGEINT;
	BEGIN
		IF ReadInteger(MAX(UNSIGNED16), value) THEN
			i := SHORT(SHORT(value))
		END
	END Int;

	(** Like Int, for a LONGINT. *)
	PROCEDURE LongInt*(VAR i: LONGINT);
	VAR value: HUGEINT;
	BEGIN
		IF ReadInteger(MAX(UNSIGNED32), value) THEN
			i := SHORT(value)
		END
	END LongInt;

	(** Like Int, for a HUGEINT. *)
	PROCEDURE HugeInt*(VAR i: HUGEINT);
	VAR value: HUGEINT;
	BEGIN
		IF ReadInteger(MAX(UNSIGNED64), value) THEN
			i := value
		END
	END HugeInt;

	(** Skips white space and reads a real, such as 3, -0.5 or 1.5E+03. *)
	PROCEDURE Real*(VAR x: REAL);
	VAR value: LONGREAL;
	BEGIN
		IF ReadReal(TRUE, value) THEN
			x := SHORT(value)
		END
	END Real;

	(** Like Real, for a LONGREAL. *)
	PROCEDURE LongReal*(VAR y: LONGREAL);
	VAR value: LONGREAL;
	BEGIN
		IF ReadReal(FALSE, value) THEN
			y := value
		END
	END LongReal;

	(** Skips white space and reads up to the next. Fails if name is too short. *)
	PROCEDURE Name*(VAR name: ARRAY OF CHAR);
	BEGIN
		COPY("", name);
		IF Start() THEN
			ReadUntil(" ", name)
		END
	END Name;

	(** Skips white space and reads a string in double quotes, or else a word. Fails if str is too short, or if
		the line ends before the closing quote. *)
	PROCEDURE String*(VAR str: ARRAY OF CHAR);
	BEGIN
		COPY("", str);
		IF Start() THEN
			IF Skip(22X) THEN
				ReadUntil(22X, str);
				Done := Skip(22X) & Done
			ELSE
				ReadUntil(" ", str)
			END
		END
	END String;

	(** Reads the rest of the line and drops its end. Fails at the end of the input, or if line is too short. *)
	PROCEDURE Line*(VAR line: ARRAY OF CHAR);
	BEGIN
		COPY("", line);
		IF Done & More() THEN
			ReadUntil(0AX, line);
			StandardStreams.input.SkipLn
		ELSE
			Done := FALSE
		END
	END Line;

	(* Whether there is another character. *)
	PROCEDURE More(): BOOLEAN;
	BEGIN
		IF (Next() = 0X) & StandardStreams.input.EOLN() THEN
			IF StandardStreams.input.res # Streams.EOF THEN
				ErrorNumbers.Check(StandardStreams.input.res, "read", "standard input")
			END;
			RETURN FALSE
		END;
		RETURN TRUE
	END More;

	PROCEDURE Next(): CHAR;
	BEGIN
		RETURN StandardStreams.input.Peek()
	END Next;

	PROCEDURE Advance;
	BEGIN
		StandardStreams.input.SkipBytes(1)
	END Advance;

	PROCEDURE Skip(ch: CHAR): BOOLEAN;
	BEGIN
		IF Next() = ch THEN
			Advance;
			RETURN TRUE
		END;
		RETURN FALSE
	END Skip;

	(* Moves to the start of the next item, and tells whether there is one to read. *)
	PROCEDURE Start(): BOOLEAN;
	BEGIN
		IF Done THEN
			StandardStreams.input.SkipWhitespace;
			Done := More()
		END;
		RETURN Done
	END Start;

	(* Reads up to stop or the end of the line. A blank as stop stands for a tab too. *)
	PROCEDURE ReadUntil(stop: CHAR; VAR text: ARRAY OF CHAR);
	VAR length: LONGINT;
	BEGIN
		length := 0;
		WHILE More() & ~StandardStreams.input.EOLN() & (Next() # stop) & ~((stop = " ") & Chars.IsSpace(Next())) DO
			IF length < LEN(text) - 1 THEN
				text[length] := Next();
				INC(length);
				text[length] := 0X
			ELSE
				Done := FALSE
			END;
			Advance
		END
	END ReadUntil;

	(* Reads an integer of the type whose unsigned twin goes up to max. As in source text, it starts with a decimal
		digit, and its letters are capitals. *)
	PROCEDURE ReadInteger(max: UNSIGNED64; VAR value: HUGEINT): BOOLEAN;
	VAR numeral: IntegerScanning.Numeral; bits: UNSIGNED64;
	BEGIN
		IF Start() THEN
			numeral.negative := ~Skip("+") & Skip("-");
			WHILE IntegerScanning.Accept(numeral, Next(), numeral.hasDigits & (Next() <= "Z")) DO
				Advance
			END;
			Done := (numeral.hasSuffix OR ~numeral.hasLetters) & IntegerScanning.Finish(numeral, TRUE, max, bits);
			value := SIGNED64(bits)
		END;
		RETURN Done
	END ReadInteger;

	PROCEDURE ReadReal(single: BOOLEAN; VAR value: LONGREAL): BOOLEAN;
	VAR scanner: RealText.Scanner;
	BEGIN
		IF Start() THEN
			WHILE RealText.Accept(scanner, Next()) DO
				Advance
			END;
			Done := RealText.Finish(scanner, single, value)
		END;
		RETURN Done
	END ReadReal;

BEGIN
	Done := TRUE
END In.
