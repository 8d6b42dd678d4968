(*$ dialect 2019 *)
(** Reads integers and sets from strings, and integers from streams, for the other bundled modules. *)
MODULE IntegerScanning;

IMPORT Chars, IntegerText;

CONST
	Ok* = 0; (** There was a number. *)
	SyntaxError* = 1; (** A digit is missing. *)
	BaseError* = 2; (** The base is neither 0 nor from 2 to 36. *)
	RangeError* = 3; (** The number is too large. *)
	EmptyError* = 4; (** The string has ended. *)

TYPE
	(** An integer that is read one character at a time, so that its base shows only at the end. It is ready for use
		when zeroed. *)
	Numeral* = RECORD
		negative*: BOOLEAN; (** The reader sets this if a minus sign came first. *)
		hasDigits-, hasLetters-, hasSuffix-: BOOLEAN; (** What it has taken: any digit, one from A to F, the H. *)
		decimal, hexadecimal: UNSIGNED64;
		decimalOverflows, hexadecimalOverflows: BOOLEAN
	END;

	(** Takes ch as the next character of numeral, or returns FALSE if it cannot be that. Only with hex can it be a
		letter: a digit from A to F or the closing H, in either case. *)
	PROCEDURE Accept*(VAR numeral: Numeral; ch: CHAR; hex: BOOLEAN): BOOLEAN;
	VAR digit: SIGNED32;
	BEGIN
		digit := IntegerText.DigitValue(ch);
		IF numeral.hasSuffix OR ~hex & (digit >= 10) THEN
			RETURN FALSE
		ELSIF digit >= 16 THEN
			numeral.hasSuffix := numeral.hasDigits & (Chars.Upper(ch) = "H");
			RETURN numeral.hasSuffix
		END;
		numeral.hasDigits := TRUE;
		IF digit >= 10 THEN
			numeral.hasLetters := TRUE
		ELSIF ~IntegerText.AddDigit(numeral.decimal, digit, 10, MAX(UNSIGNED64)) THEN
			numeral.decimalOverflows := TRUE
		END;
		IF ~IntegerText.AddDigit(numeral.hexadecimal, digit, 16, MAX(UNSIGNED64)) THEN
			numeral.hexadecimalOverflows := TRUE
		END;
		RETURN TRUE
	END Accept;

	(** Gives the bits of numeral, which is hexadecimal if it has a letter or the H, for a type whose unsigned twin goes
		up to max. A hexadecimal one may set the sign bit. Without a digit, or if it does not fit, gives 0 and returns FALSE. *)
	PROCEDURE Finish*(CONST numeral: Numeral; signed: BOOLEAN; max: UNSIGNED64; VAR bits: UNSIGNED64): BOOLEAN;
	VAR overflows: BOOLEAN;
	BEGIN
		IF numeral.hasLetters OR numeral.hasSuffix THEN
			bits := numeral.hexadecimal;
			overflows := numeral.hexadecimalOverflows
		ELSE
			bits := numeral.decimal;
			overflows := numeral.decimalOverflows;
			IF numeral.negative THEN
				max := max DIV 2 + 1
			ELSIF signed THEN
				max := max DIV 2
			END
		END;
		IF overflows OR (bits > max) THEN
			bits := 0;
			RETURN FALSE
		ELSIF numeral.negative THEN
			bits := 0 - bits
		END;
		RETURN numeral.hasDigits
	END Finish;

	(** Reads the digits at position and moves past them. If grouped, single apostrophes may separate them. Base 0 is
		decimal unless a prefix says otherwise; in base 16 an H may follow. The result is max after a RangeError and 0 after
		any other. *)
	PROCEDURE Unsigned*(CONST s: ARRAY OF CHAR; VAR position: SIZE; base: UNSIGNED32; max: UNSIGNED64; VAR res: INTEGER; grouped := TRUE: BOOLEAN): UNSIGNED64;
	VAR radix: SIGNED32; value: UNSIGNED64;
	BEGIN
		IF Chars.At(s, position) = 0X THEN
			res := EmptyError;
			RETURN 0
		ELSIF (base = 1) OR (base > 36) THEN
			res := BaseError;
			RETURN 0
		END;
		radix := SIGNED32(base);
		IF base = 0 THEN
			radix := SkipPrefix(s, position);
			IF grouped & (radix # 10) THEN
				IGNORE Skip(s, position, "'")
			END
		END;
		res := Ok;
		value := 0;
		REPEAT
			IF ~IsDigitAt(s, position, radix) THEN
				res := SyntaxError;
				RETURN 0
			END;
			WHILE IsDigitAt(s, position, radix) DO
				IF ~IntegerText.AddDigit(value, IntegerText.DigitValue(s[position]), radix, max) THEN
					res := RangeError;
					value := max
				END;
				INC(position)
			END
		UNTIL ~(grouped & Skip(s, position, "'"));
		IF base = 16 THEN
			IGNORE Skip(s, position, "H")
		END;
		RETURN value
	END Unsigned;

	(** Like Unsigned, after an optional sign, for a number from -max - 1 to max. *)
	PROCEDURE Signed*(CONST s: ARRAY OF CHAR; VAR position: SIZE; base: UNSIGNED32; max: SIGNED64; VAR res: INTEGER; grouped := TRUE: BOOLEAN): SIGNED64;
	BEGIN
		IF Skip(s, position, "-") THEN
			RETURN -SIGNED64(Unsigned(s, position, base, UNSIGNED64(max) + 1, res, grouped))
		END;
		IGNORE Skip(s, position, "+");
		RETURN SIGNED64(Unsigned(s, position, base, UNSIGNED64(max), res, grouped))
	END Signed;

	(** The bits of the hexadecimal number after any white space and a sign, or 0 unless res is Ok. *)
	PROCEDURE Hexadecimal*(CONST s: ARRAY OF CHAR; max: UNSIGNED64; VAR res: INTEGER): SIGNED64;
	VAR position: SIZE; negative: BOOLEAN; value: SIGNED64;
	BEGIN
		position := Chars.SkipSpace(s, 0);
		negative := ~Skip(s, position, "+") & Skip(s, position, "-");
		value := SIGNED64(Unsigned(s, position, 16, max, res));
		IF res # Ok THEN
			RETURN 0
		ELSIF negative THEN
			RETURN -value
		END;
		RETURN value
	END Hexadecimal;

	(** The set whose elements and ranges s lists, as in "{1, 3..5}". *)
	PROCEDURE Set*(CONST s: ARRAY OF CHAR): SET;
	VAR set: SET; position: SIZE; first, last, element: SIGNED64; res: INTEGER;
	BEGIN
		set := {};
		position := 0;
		WHILE (Chars.At(s, position) # 0X) & (s[position] # "}") DO
			IF IsDigitAt(s, position, 10) THEN
				first := Signed(s, position, 10, MAX(SIGNED32), res);
				last := first;
				position := Chars.SkipSpace(s, position);
				IF Chars.Holds(s, position, "..") THEN
					position := Chars.SkipSpace(s, position + 2);
					last := Signed(s, position, 10, MAX(SIGNED32), res)
				END;
				FOR element := MAX(MIN(first, last), 0) TO MIN(MAX(first, last), MAX(SET)) DO
					INCL(set, INTEGER(element))
				END
			ELSE
				INC(position)
			END
		END;
		RETURN set
	END Set;

	PROCEDURE Skip(CONST s: ARRAY OF CHAR; VAR position: SIZE; ch: CHAR): BOOLEAN;
	BEGIN
		IF Chars.At(s, position) = ch THEN
			INC(position);
			RETURN TRUE
		END;
		RETURN FALSE
	END Skip;

	PROCEDURE IsDigitAt(CONST s: ARRAY OF CHAR; position: SIZE; radix: SIGNED32): BOOLEAN;
	BEGIN
		RETURN IntegerText.DigitValue(Chars.At(s, position)) < radix
	END IsDigitAt;

	(* Moves past a prefix, if there is one, and returns the radix. *)
	PROCEDURE SkipPrefix(CONST s: ARRAY OF CHAR; VAR position: SIZE): SIGNED32;
	VAR radix: SIGNED32;
	BEGIN
		IF Chars.Holds(s, position, "0b") THEN
			radix := 2
		ELSIF Chars.Holds(s, position, "0o") THEN
			radix := 8
		ELSIF Chars.Holds(s, position, "0x") THEN
			radix := 16
		ELSE
			RETURN 10
		END;
		INC(position, 2);
		RETURN radix
	END SkipPrefix;

END IntegerScanning.
