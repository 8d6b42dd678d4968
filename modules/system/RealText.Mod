(*$ dialect 2019 *)
(** Reals as text, for the other bundled modules. Output starts from the shortest digits that read back as the
	same number, and input is correctly rounded. Neither depends on the C locale. *)
MODULE RealText;

IMPORT Chars, IntegerText;

CONST
	MostDecimals = 400;
	LargestScale = 330;
	(* No halfway point between two reals has more digits than this. *)
	MostDigitsRead = 770;
	LargestExponentRead = 1000000000;

	(* The part of a number that a Scanner expects next. *)
	SignPart = 0;
	WholePart = 1;
	FractionPart = 2;
	ExponentSignPart = 3;
	ExponentPart = 4;

TYPE
	(** Room for any real in scientific notation. *)
	Text* = ARRAY 32 OF CHAR;

	(** Room for any real in fixed-point notation. *)
	FixedText* = ARRAY 1056 OF CHAR;

	(** Reads a real one character at a time: a sign, digits with a point, and an exponent after E or D.
		It is ready for use when zeroed. *)
	Scanner* = RECORD
		part: SIGNED32;
		negative, negativeExponent, hasDigits, lostDigits: BOOLEAN;
		count: SIZE;
		shift, exponent: SIGNED64;
		digits: ARRAY MostDigitsRead + 32 OF CHAR
	END;

	(* The magnitude d.ddd * 10 ^ exponent. Digits from count on are zeros. *)
	Decimal = RECORD
		count, exponent: SIZE;
		digits: ARRAY 48 OF CHAR
	END;

	PROCEDURE {C} strfromd(VAR text: ARRAY OF CHAR; size: SIZE; CONST format: ARRAY OF CHAR; x: FLOAT64): SIGNED32 EXTERN "strfromd";
	PROCEDURE {C} strtod(CONST text: ARRAY OF CHAR; end: ADDRESS): FLOAT64 EXTERN "strtod";
	PROCEDURE {C} strtof(CONST text: ARRAY OF CHAR; end: ADDRESS): FLOAT32 EXTERN "strtof";
	PROCEDURE {C, LEAF} copysign(magnitude, sign: FLOAT64): FLOAT64 EXTERN "copysign";

	(** Gives x as "-1.5E+03" or "1.0E-01". If single is TRUE, the digits need only tell one FLOAT32 from another. *)
	PROCEDURE Scientific*(x: FLOAT64; single: BOOLEAN; VAR text: Text);
	VAR decimal: Decimal;
	BEGIN
		IF Start(x, single, decimal, text) THEN
			AppendSignificand(text, decimal);
			AppendExponent(text, decimal.exponent, 2)
		END
	END Scientific;

	(** Gives x as "-1.5E+3", "1.0E-1" or "2.0", which JSON accepts too. *)
	PROCEDURE Compact*(x: FLOAT64; VAR text: Text);
	VAR decimal: Decimal;
	BEGIN
		IF Start(x, FALSE, decimal, text) THEN
			AppendSignificand(text, decimal);
			IF decimal.exponent # 0 THEN
				AppendExponent(text, decimal.exponent, 1)
			END
		ELSIF text = "INF" THEN
			text := "+INF"
		END
	END Compact;

	(** Gives x with a number of decimals, as "-1.50". Halves round away from zero. A scale other than 0 divides x
		by that power of ten and follows as an exponent. *)
	PROCEDURE Fixed*(x: FLOAT64; single: BOOLEAN; decimals, scale: SIZE; VAR text: FixedText);
	VAR decimal: Decimal;
	BEGIN
		IF Start(x, single, decimal, text) THEN
			decimals := MAX(0, MIN(decimals, MostDecimals));
			scale := MAX(-LargestScale, MIN(scale, LargestScale));
			Round(decimal, ABS(x), decimal.exponent - scale + 1 + decimals);
			IF x # 0 THEN
				DEC(decimal.exponent, scale)
			END;
			AppendDigits(text, decimal, MIN(decimal.exponent, 0), decimal.exponent + 1);
			IF decimals > 0 THEN
				Chars.Append(text, ".");
				AppendDigits(text, decimal, decimal.exponent + 1, decimal.exponent + 1 + decimals)
			END;
			IF scale # 0 THEN
				AppendExponent(text, scale, 3)
			END
		END
	END Fixed;

	(** The blanks that A2 puts before a fixed-point text in a field of the given width: at least one, and
		another in place of a missing sign. *)
	PROCEDURE FixedPadding*(CONST text: FixedText; width: SIZE): SIZE;
	BEGIN
		IF text[0] = "-" THEN
			RETURN MAX(1, width - Chars.Length(text))
		END;
		RETURN MAX(2, width - Chars.Length(text))
	END FixedPadding;

	(** Takes ch as the next character of the number, or returns FALSE if it cannot be that. *)
	PROCEDURE Accept*(VAR scanner: Scanner; ch: CHAR): BOOLEAN;
	BEGIN
		CASE ch OF
		| "0".."9":
			AcceptDigit(scanner, ch)
		| "+", "-":
			IF scanner.part = SignPart THEN
				scanner.negative := ch = "-"
			ELSIF scanner.part = ExponentSignPart THEN
				scanner.negativeExponent := ch = "-"
			ELSE
				RETURN FALSE
			END;
			INC(scanner.part)
		| ".":
			IF scanner.part > WholePart THEN
				RETURN FALSE
			END;
			scanner.part := FractionPart
		| "E", "e", "D", "d":
			IF ~scanner.hasDigits OR (scanner.part > FractionPart) THEN
				RETURN FALSE
			END;
			scanner.part := ExponentSignPart
		ELSE
			RETURN FALSE
		END;
		RETURN TRUE
	END Accept;

	(** Gives the number that the scanner has taken, rounded to a FLOAT32 if single is TRUE. Returns FALSE if
		there was no digit, or if the number is too large. *)
	PROCEDURE Finish*(VAR scanner: Scanner; single: BOOLEAN; VAR x: FLOAT64): BOOLEAN;
	BEGIN
		IF scanner.lostDigits THEN
			Chars.Append(scanner.digits, "1");
			DEC(scanner.shift)
		END;
		IF scanner.negativeExponent THEN
			scanner.exponent := -scanner.exponent
		END;
		x := Value(scanner.digits, scanner.exponent + scanner.shift, single);
		IF scanner.negative THEN
			x := -x
		END;
		RETURN scanner.hasDigits & (ABS(x) <= MAX(FLOAT64))
	END Finish;

	(** Reads a real at position in s, and moves position past it. The result is that of Finish. *)
	PROCEDURE Parse*(CONST s: ARRAY OF CHAR; VAR position: SIZE; VAR x: FLOAT64): BOOLEAN;
	VAR scanner: Scanner;
	BEGIN
		WHILE Accept(scanner, Chars.At(s, position)) DO
			INC(position)
		END;
		RETURN Finish(scanner, FALSE, x)
	END Parse;

	PROCEDURE AcceptDigit(VAR scanner: Scanner; ch: CHAR);
	BEGIN
		IF scanner.part >= ExponentSignPart THEN
			scanner.part := ExponentPart;
			scanner.exponent := MIN(scanner.exponent * 10 + IntegerText.DigitValue(ch), LargestExponentRead);
			RETURN
		END;
		scanner.hasDigits := TRUE;
		IF scanner.part = FractionPart THEN
			DEC(scanner.shift)
		ELSE
			scanner.part := WholePart
		END;
		IF scanner.count = MostDigitsRead THEN
			INC(scanner.shift);
			scanner.lostDigits := scanner.lostDigits OR (ch # "0")
		ELSIF (scanner.count > 0) OR (ch # "0") THEN
			scanner.digits[scanner.count] := ch;
			INC(scanner.count)
		END
	END AcceptDigit;

	(* The integer in digits times 10 ^ exponent. The digits get the exponent appended. *)
	PROCEDURE Value(VAR digits: ARRAY OF CHAR; exponent: SIGNED64; single: BOOLEAN): FLOAT64;
	BEGIN
		Chars.Append(digits, "E");
		IntegerText.Append(digits, exponent, 0);
		IF single THEN
			RETURN strtof(digits, 0)
		END;
		RETURN strtod(digits, 0)
	END Value;

	PROCEDURE ValueOf(decimal: Decimal; single: BOOLEAN): FLOAT64;
	BEGIN
		decimal.digits[decimal.count] := 0X;
		RETURN Value(decimal.digits, decimal.exponent + 1 - decimal.count, single)
	END ValueOf;

	(* Starts text with the sign and finds the digits. Returns FALSE, with text complete, if x has no digits. *)
	PROCEDURE Start(x: FLOAT64; single: BOOLEAN; VAR decimal: Decimal; VAR text: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		text[0] := 0X;
		IF x # x THEN
			Chars.Append(text, "NaN");
			RETURN FALSE
		END;
		IF copysign(1, x) < 0 THEN
			Chars.Append(text, "-")
		END;
		IF ABS(x) > MAX(FLOAT64) THEN
			Chars.Append(text, "INF");
			RETURN FALSE
		END;
		FindShortest(ABS(x), single, decimal);
		RETURN TRUE
	END Start;

	(* A normal FLOAT64 keeps any 15 digits and a FLOAT32 any 6, so a shorter form shows there as trailing zeros. *)
	PROCEDURE FindShortest(x: FLOAT64; single: BOOLEAN; VAR decimal: Decimal);
	VAR count: SIZE; value: FLOAT64;
	BEGIN
		IF single & (x > 1.2E-38) THEN
			count := 6
		ELSIF ~single & (x > 2.3D-308) THEN
			count := 15
		ELSE
			count := 1
		END;
		REPEAT
			FindNearest(x, count, decimal);
			value := ValueOf(decimal, single);
			IF value < x THEN
				(* Reals lie twice as far apart above a power of two, so the next decimal up may still read back. *)
				Increment(decimal);
				value := ValueOf(decimal, single)
			END;
			INC(count)
		UNTIL value = x;
		WHILE (decimal.count > 1) & (decimal.digits[decimal.count - 1] = "0") DO
			DEC(decimal.count)
		END
	END FindShortest;

	PROCEDURE FindNearest(x: FLOAT64; count: SIZE; VAR decimal: Decimal);
	VAR format: ARRAY 8 OF CHAR; text: ARRAY 64 OF CHAR; mark, i: SIZE;
	BEGIN
		format := "%.";
		IntegerText.Append(format, count - 1, 0);
		Chars.Append(format, "e");
		IGNORE strfromd(text, LEN(text), format, x);
		mark := Chars.FindLast(text, "e");
		decimal.count := count;
		decimal.digits[0] := text[0];
		Chars.Move(text, mark - (count - 1), count - 1, decimal.digits, 1);
		decimal.exponent := 0;
		FOR i := mark + 2 TO Chars.Length(text) - 1 DO
			decimal.exponent := decimal.exponent * 10 + IntegerText.DigitValue(text[i])
		END;
		IF text[mark + 1] = "-" THEN
			decimal.exponent := -decimal.exponent
		END
	END FindNearest;

	(* Adds one in the last place. *)
	PROCEDURE Increment(VAR decimal: Decimal);
	BEGIN
		WHILE (decimal.count > 0) & (decimal.digits[decimal.count - 1] = "9") DO
			DEC(decimal.count)
		END;
		IF decimal.count = 0 THEN
			decimal.digits[0] := "1";
			decimal.count := 1;
			INC(decimal.exponent)
		ELSE
			decimal.digits[decimal.count - 1] := CHR(ORD(decimal.digits[decimal.count - 1]) + 1)
		END
	END Increment;

	(* Keeps count of the shortest digits of x. *)
	PROCEDURE Round(VAR decimal: Decimal; x: FLOAT64; count: SIZE);
	VAR precise: Decimal; up: BOOLEAN;
	BEGIN
		IF count < decimal.count THEN
			up := (count >= 0) & (decimal.digits[count] >= "5");
			IF up & (decimal.digits[count] = "5") & (count = decimal.count - 1) THEN
				(* The shortest digits are a tie, but x itself may lie just below them. *)
				FindNearest(x, 40, precise);
				up := precise.digits[count] = "5"
			END;
			decimal.count := MAX(count, 0);
			IF up THEN
				Increment(decimal)
			END
		END
	END Round;

	PROCEDURE AppendDigits(VAR text: ARRAY OF CHAR; CONST decimal: Decimal; from, limit: SIZE);
	VAR length, i: SIZE;
	BEGIN
		length := Chars.Length(text);
		FOR i := from TO limit - 1 DO
			IF (i >= 0) & (i < decimal.count) THEN
				text[length] := decimal.digits[i]
			ELSE
				text[length] := "0"
			END;
			INC(length)
		END;
		text[length] := 0X
	END AppendDigits;

	PROCEDURE AppendSignificand(VAR text: ARRAY OF CHAR; CONST decimal: Decimal);
	BEGIN
		AppendDigits(text, decimal, 0, 1);
		Chars.Append(text, ".");
		AppendDigits(text, decimal, 1, MAX(decimal.count, 2))
	END AppendSignificand;

	PROCEDURE AppendExponent(VAR text: ARRAY OF CHAR; exponent, count: SIZE);
	BEGIN
		IF exponent < 0 THEN
			Chars.Append(text, "E-")
		ELSE
			Chars.Append(text, "E+")
		END;
		IntegerText.Append(text, ABS(exponent), count)
	END AppendExponent;

END RealText.
