(*$ dialect 2019 *)
(** Integers and sets as text, for the other bundled modules. *)
MODULE IntegerText;

IMPORT Chars;

CONST
	(** What DigitValue gives for a character that is a digit in no base. *)
	NoDigit* = 36;

TYPE
	(** Room for any integer. *)
	Text* = ARRAY 24 OF CHAR;

	(** Room for any set. *)
	SetText* = ARRAY 256 OF CHAR;

	(** Gives x in decimal. *)
	PROCEDURE Signed*(x: SIGNED64; VAR text: Text);
	BEGIN
		IF x < 0 THEN
			text[0] := "-";
			PutDecimal(UNSIGNED64(-x), text, 1)
		ELSE
			PutDecimal(UNSIGNED64(x), text, 0)
		END
	END Signed;

	(** Gives x in decimal. *)
	PROCEDURE Unsigned*(x: UNSIGNED64; VAR text: Text);
	BEGIN
		PutDecimal(x, text, 0)
	END Unsigned;

	(** Gives the last count hexadecimal digits of x, at most 16. With a count of 0, gives as many as x needs. *)
	PROCEDURE Hexadecimal*(x: UNSIGNED64; count: SIZE; VAR text: Text);
	VAR digit: SIGNED32;
	BEGIN
		IF count <= 0 THEN
			count := 1;
			WHILE (count < 16) & (SHR(x, 4 * count) # 0) DO
				INC(count)
			END
		END;
		count := MIN(count, 16);
		text[count] := 0X;
		WHILE count > 0 DO
			DEC(count);
			digit := SIGNED32(x MOD 16);
			IF digit < 10 THEN
				text[count] := CHR(ORD("0") + digit)
			ELSE
				text[count] := CHR(ORD("A") + digit - 10)
			END;
			x := x DIV 16
		END
	END Hexadecimal;

	(** Adds x to the end of s, with zeros in front where it has fewer than count characters. *)
	PROCEDURE Append*(VAR s: ARRAY OF CHAR; x: SIGNED64; count: SIZE);
	VAR text: Text; i: SIZE;
	BEGIN
		Signed(x, text);
		FOR i := Chars.Length(text) + 1 TO count DO
			Chars.Append(s, "0")
		END;
		Chars.Append(s, text)
	END Append;

	(** Gives set as "{1..3,5,6}": a run of three or more is a range. *)
	PROCEDURE Set*(set: SET64; VAR text: SetText);
	VAR first, last: SIGNED32;
	BEGIN
		text := "{";
		first := 0;
		WHILE first <= MAX(SET64) DO
			IF first IN set THEN
				last := first;
				WHILE Has(set, last + 1) DO
					INC(last)
				END;
				IF text # "{" THEN
					Chars.Append(text, ",")
				END;
				Append(text, first, 0);
				IF last - first >= 2 THEN
					Chars.Append(text, "..");
					Append(text, last, 0);
					first := last
				END
			END;
			INC(first)
		END;
		Chars.Append(text, "}")
	END Set;

	(** Gives set as "{1..3, 5..6, 9}", or from the highest element down: a run of two or more is a range. *)
	PROCEDURE Runs*(set: SET64; descending: BOOLEAN; VAR text: SetText);
	VAR element, step: SIGNED32;
	BEGIN
		text := "{";
		element := 0;
		step := 1;
		IF descending THEN
			element := MAX(SET64);
			step := -1
		END;
		WHILE set # {} DO
			IF Has(set, element) THEN
				Append(text, element, 0);
				IF Has(set, element + step) THEN
					REPEAT
						EXCL(set, element);
						INC(element, step)
					UNTIL ~Has(set, element + step);
					Chars.Append(text, "..");
					Append(text, element, 0)
				END;
				EXCL(set, element);
				IF set # {} THEN
					Chars.Append(text, ", ")
				END
			END;
			INC(element, step)
		END;
		Chars.Append(text, "}")
	END Runs;

	(** The value of a digit or of a letter in either case, from 0 to 35, or NoDigit. *)
	PROCEDURE DigitValue*(ch: CHAR): SIGNED32;
	BEGIN
		CASE ch OF
		| "0".."9": RETURN ORD(ch) - ORD("0")
		| "A".."Z": RETURN ORD(ch) - ORD("A") + 10
		| "a".."z": RETURN ORD(ch) - ORD("a") + 10
		ELSE RETURN NoDigit
		END
	END DigitValue;

	(** Adds one more digit to value, or returns FALSE and leaves it alone if it would exceed limit. *)
	PROCEDURE AddDigit*(VAR value: UNSIGNED64; digit, base: SIGNED32; limit: UNSIGNED64): BOOLEAN;
	BEGIN
		IF value > (limit - UNSIGNED64(digit)) DIV UNSIGNED64(base) THEN
			RETURN FALSE
		END;
		value := value * UNSIGNED64(base) + UNSIGNED64(digit);
		RETURN TRUE
	END AddDigit;

	PROCEDURE Has(set: SET64; element: SIGNED32): BOOLEAN;
	BEGIN
		RETURN (element >= 0) & (element <= MAX(SET64)) & (element IN set)
	END Has;

	PROCEDURE PutDecimal(x: UNSIGNED64; VAR text: Text; start: SIZE);
	VAR rest: UNSIGNED64; position: SIZE;
	BEGIN
		position := start;
		rest := x;
		REPEAT
			INC(position);
			rest := rest DIV 10
		UNTIL rest = 0;
		text[position] := 0X;
		WHILE position > start DO
			DEC(position);
			text[position] := CHR(ORD("0") + SIGNED32(x MOD 10));
			x := x DIV 10
		END
	END PutDecimal;

END IntegerText.
