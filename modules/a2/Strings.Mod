(*$ dialect 2019 *)
(** A2's operations on strings of bytes, and conversions between strings and other types. A string ends at its
	first 0X. A result that does not fit its array is cut short. Case applies to the letters A to Z alone. *)
MODULE Strings;

IMPORT Chars, IntegerText, IntegerScanning, RealText;

CONST
	Ok* = IntegerScanning.Ok; (** The conversion succeeded. *)
	SyntaxError* = IntegerScanning.SyntaxError; (** The text is not a number. *)
	BaseError* = IntegerScanning.BaseError; (** The base is neither 0 nor from 2 to 36. *)
	RangeError* = IntegerScanning.RangeError; (** The number does not fit the type. *)
	EmptyStringError* = IntegerScanning.EmptyError; (** The string ends where the number should start. *)
	FullStringError* = 5; (** For callers' own use: a result does not fit its string. *)
	BitSizeError* = 6; (** For callers' own use: a width in bits is invalid. *)

TYPE
	String* = Chars.String; (** A POINTER TO ARRAY OF CHAR. *)
	StringArray* = POINTER TO ARRAY OF String; (** What Split gives. *)

	(** A new string: a, which may be NIL, and then b. *)
	OPERATOR "+"*(a: String; CONST b: ARRAY OF CHAR): String;
	BEGIN
		IF a = NIL THEN
			RETURN Chars.Copy(b)
		END;
		RETURN Chars.Join(a^, b)
	END "+";

	(** A new string: a and then the character b. *)
	OPERATOR "+"*(a: String; b: CHAR): String;
	VAR text: ARRAY 2 OF CHAR;
	BEGIN
		text[0] := b;
		RETURN a + text
	END "+";

	(** A new string: a and then b. Either may be NIL. *)
	OPERATOR "+"*(a, b: String): String;
	BEGIN
		IF b = NIL THEN
			b := Chars.Copy("")
		END;
		RETURN a + b^
	END "+";

	(** A new string: a and then b in decimal. *)
	OPERATOR "+"*(a: String; b: SIGNED64): String;
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Signed(b, text);
		RETURN a + text
	END "+";

	(** A new string: a and then b, as in 1.5E+3. *)
	OPERATOR "+"*(a: String; b: FLOAT64): String;
	VAR text: RealText.Text;
	BEGIN
		RealText.Compact(b, text);
		RETURN a + text
	END "+";

	(** The number of characters in string. *)
	PROCEDURE Length*(CONST string: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Chars.Length(string)
	END Length;

	(** The first position of ch at or after pos, or -1. *)
	PROCEDURE Find*(CONST string: ARRAY OF CHAR; pos: SIZE; ch: CHAR): SIZE;
	BEGIN
		pos := MAX(pos, 0);
		WHILE Chars.At(string, pos) # 0X DO
			IF string[pos] = ch THEN
				RETURN pos
			END;
			INC(pos)
		END;
		RETURN -1
	END Find;

	(** How often ch occurs in string. *)
	PROCEDURE Count*(CONST string: ARRAY OF CHAR; ch: CHAR): SIZE;
	VAR count, i: SIZE;
	BEGIN
		count := 0;
		FOR i := 0 TO Length(string) - 1 DO
			IF string[i] = ch THEN
				INC(count)
			END
		END;
		RETURN count
	END Count;

	(** Keeps at most length characters. *)
	PROCEDURE Truncate*(VAR string: ARRAY OF CHAR; length: SIZE);
	BEGIN
		IF length < LEN(string) THEN
			string[MAX(length, 0)] := 0X
		END
	END Truncate;

	(** The first position of pattern in string, or -1. *)
	PROCEDURE Pos*(CONST pattern, string: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Chars.Find(string, 0, pattern)
	END Pos;

	(** The first position of pattern at or after from; with backwards, the last that ends at or before from. -1 if none. *)
	PROCEDURE GenericPos*(CONST pattern: ARRAY OF CHAR; from: SIZE; CONST string: ARRAY OF CHAR; ignoreCase, backwards: BOOLEAN): SIZE;
	VAR position: SIZE;
	BEGIN
		IF ignoreCase THEN
			RETURN GenericPos(UpperCaseInNew(pattern)^, from, UpperCaseInNew(string)^, FALSE, backwards)
		ELSIF ~backwards THEN
			RETURN Chars.Find(string, from, pattern)
		END;
		position := MIN(from, Length(string) - 1) + 1 - Length(pattern);
		WHILE (position >= 0) & ~Chars.Holds(string, position, pattern) DO
			DEC(position)
		END;
		RETURN MAX(position, -1)
	END GenericPos;

	(** Whether all of name fits mask, in which "?" stands for one character and "*" for any number. *)
	PROCEDURE Match*(CONST mask, name: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Chars.Match(mask, name)
	END Match;

	(** Copies len bytes from soff in src to doff in dst, and adds no 0X. *)
	PROCEDURE Move*(CONST src: ARRAY OF CHAR; soff, len: SIZE; VAR dst: ARRAY OF CHAR; doff: SIZE);
	BEGIN
		Chars.Move(src, soff, len, dst, doff)
	END Move;

	(** Gives s1 and then s2. Either may be s itself. *)
	PROCEDURE Concat*(CONST s1, s2: ARRAY OF CHAR; VAR s: ARRAY OF CHAR);
	VAR length: SIZE;
	BEGIN
		length := MIN(Length(s1), LEN(s) - 1);
		Chars.Put(s2, 0, Length(s2), s, length);
		Chars.Move(s1, 0, length, s, 0)
	END Concat;

	(** The same as Concat. *)
	PROCEDURE ConcatX*(CONST s1, s2: ARRAY OF CHAR; VAR s: ARRAY OF CHAR);
	BEGIN
		Concat(s1, s2, s)
	END ConcatX;

	(** Adds appendix to the end of s. *)
	PROCEDURE Append*(VAR s: ARRAY OF CHAR; CONST appendix: ARRAY OF CHAR);
	BEGIN
		Chars.Append(s, appendix)
	END Append;

	(** The same as Append. *)
	PROCEDURE AppendX*(VAR s: ARRAY OF CHAR; CONST appendix: ARRAY OF CHAR);
	BEGIN
		Chars.Append(s, appendix)
	END AppendX;

	(** Adds num in decimal to the end of s. *)
	PROCEDURE AppendInt*(VAR s: ARRAY OF CHAR; num: SIGNED64);
	BEGIN
		IntegerText.Append(s, num, 0)
	END AppendInt;

	(** Adds ch to the end of s. *)
	PROCEDURE AppendChar*(VAR s: ARRAY OF CHAR; ch: CHAR);
	BEGIN
		Chars.AppendChar(s, ch)
	END AppendChar;

	(** Gives up to len characters of src, from index on. *)
	PROCEDURE Copy*(CONST src: ARRAY OF CHAR; index, len: SIZE; VAR dst: ARRAY OF CHAR);
	VAR count: SIZE;
	BEGIN
		count := 0;
		WHILE (count < len) & (Chars.At(src, index + count) # 0X) DO
			INC(count)
		END;
		Chars.Put(src, index, count, dst, 0)
	END Copy;

	(** Removes up to count characters from index on. *)
	PROCEDURE Delete*(VAR s: ARRAY OF CHAR; index, count: SIZE);
	BEGIN
		Chars.Splice(s, index, count, "")
	END Delete;

	(** Puts src into dst at index, unless that lies past the end. *)
	PROCEDURE Insert*(CONST src: ARRAY OF CHAR; VAR dst: ARRAY OF CHAR; index: SIZE);
	BEGIN
		IF index <= Length(dst) THEN
			Chars.Splice(dst, index, 0, src)
		END
	END Insert;

	(** Removes every c at the start of string. *)
	PROCEDURE TrimLeft*(VAR string: ARRAY OF CHAR; c: CHAR);
	VAR count: SIZE;
	BEGIN
		count := 0;
		WHILE (c # 0X) & (Chars.At(string, count) = c) DO
			INC(count)
		END;
		Delete(string, 0, count)
	END TrimLeft;

	(** Removes every c at the end of string. *)
	PROCEDURE TrimRight*(VAR string: ARRAY OF CHAR; c: CHAR);
	VAR length: SIZE;
	BEGIN
		length := Length(string);
		WHILE (length > 0) & (string[length - 1] = c) DO
			DEC(length)
		END;
		Truncate(string, length)
	END TrimRight;

	(** Removes every c at either end of string. *)
	PROCEDURE Trim*(VAR string: ARRAY OF CHAR; c: CHAR);
	BEGIN
		TrimRight(string, c);
		TrimLeft(string, c)
	END Trim;

	(** Removes blanks and control characters at either end of s. *)
	PROCEDURE TrimWS*(VAR s: ARRAY OF CHAR);
	VAR first, limit: SIZE;
	BEGIN
		first := 0;
		limit := Length(s);
		WHILE (limit > 0) & (s[limit - 1] <= " ") DO
			DEC(limit)
		END;
		WHILE (first < limit) & (s[first] <= " ") DO
			INC(first)
		END;
		Chars.Put(s, first, limit - first, s, 0)
	END TrimWS;

	(** The pieces between the separators, empty ones included. There is always at least one. *)
	PROCEDURE Split*(CONST string: ARRAY OF CHAR; separator: CHAR): StringArray;
	VAR pieces: StringArray; first, limit, i: SIZE;
	BEGIN
		NEW(pieces, Count(string, separator) + 1);
		first := 0;
		FOR i := 0 TO LEN(pieces) - 1 DO
			limit := Find(string, first, separator);
			IF limit < 0 THEN
				limit := Length(string)
			END;
			NEW(pieces[i], limit - first + 1);
			Chars.Move(string, first, limit - first, pieces[i]^, 0);
			first := limit + 1
		END;
		RETURN pieces
	END Split;

	(** The strings from startIndex to endIndex, both included, with separator between them unless it is 0X. *)
	PROCEDURE Join*(CONST strings: StringArray; startIndex, endIndex: SIZE; separator: CHAR): String;
	VAR result: String; length, i: SIZE;
	BEGIN
		length := 1;
		FOR i := startIndex TO endIndex DO
			INC(length, Length(strings[i]^) + 1)
		END;
		NEW(result, length);
		length := 0;
		FOR i := startIndex TO endIndex DO
			IF (i > startIndex) & (separator # 0X) THEN
				result[length] := separator;
				INC(length)
			END;
			Chars.Move(strings[i]^, 0, Length(strings[i]^), result^, length);
			INC(length, Length(strings[i]^))
		END;
		RETURN result
	END Join;

	(** ch in lower case. *)
	PROCEDURE LOW*(ch: CHAR): CHAR;
	BEGIN
		IF ("A" <= ch) & (ch <= "Z") THEN
			RETURN CHR(ORD(ch) + 32)
		END;
		RETURN ch
	END LOW;

	(** ch in upper case. *)
	PROCEDURE UP*(ch: CHAR): CHAR;
	BEGIN
		RETURN Chars.Upper(ch)
	END UP;

	(** Puts ch in upper case. *)
	PROCEDURE UpperCaseChar*(VAR ch: CHAR);
	BEGIN
		ch := UP(ch)
	END UpperCaseChar;

	(** Puts s in lower case. *)
	PROCEDURE LowerCase*(VAR s: ARRAY OF CHAR);
	VAR i: SIZE;
	BEGIN
		FOR i := 0 TO Length(s) - 1 DO
			s[i] := LOW(s[i])
		END
	END LowerCase;

	(** Puts s in upper case. *)
	PROCEDURE UpperCase*(VAR s: ARRAY OF CHAR);
	VAR i: SIZE;
	BEGIN
		FOR i := 0 TO Length(s) - 1 DO
			s[i] := UP(s[i])
		END
	END UpperCase;

	(** A copy of s in lower case. *)
	PROCEDURE LowerCaseInNew*(CONST s: ARRAY OF CHAR): String;
	VAR result: String;
	BEGIN
		result := Chars.Copy(s);
		LowerCase(result^);
		RETURN result
	END LowerCaseInNew;

	(** A copy of s in upper case. *)
	PROCEDURE UpperCaseInNew*(CONST s: ARRAY OF CHAR): String;
	VAR result: String;
	BEGIN
		result := Chars.Copy(s);
		UpperCase(result^);
		RETURN result
	END UpperCaseInNew;

	(** A copy of str on the heap. *)
	PROCEDURE NewString*(CONST str: ARRAY OF CHAR): String;
	BEGIN
		RETURN Chars.Copy(str)
	END NewString;

	(** Copies str to s^, or to a new string if s is NIL or too short. *)
	PROCEDURE SetAOC*(CONST str: ARRAY OF CHAR; VAR s: String);
	BEGIN
		IF (s = NIL) OR (LEN(s) <= Length(str)) THEN
			s := Chars.Copy(str)
		ELSE
			COPY(str, s^)
		END
	END SetAOC;

	(** A new string: s1 and then s2. *)
	PROCEDURE ConcatToNew*(CONST s1, s2: ARRAY OF CHAR): String;
	BEGIN
		RETURN Chars.Join(s1, s2)
	END ConcatToNew;

	(** A new string with the characters of s from beginIndex up to, but without, endIndex. *)
	PROCEDURE Substring*(beginIndex, endIndex: SIZE; CONST s: ARRAY OF CHAR): String;
	VAR result: String;
	BEGIN
		NEW(result, MAX(MIN(endIndex, LEN(s)) - beginIndex, 0) + 1);
		Chars.Extract(s, beginIndex, LEN(result) - 1, result^);
		RETURN result
	END Substring;

	(** Like Substring, to the end of s. *)
	PROCEDURE Substring2*(beginIndex: SIZE; CONST s: ARRAY OF CHAR): String;
	BEGIN
		RETURN Substring(beginIndex, Length(s), s)
	END Substring2;

	(** Splits name at its last dot. Without one, ext is empty. *)
	PROCEDURE GetExtension*(CONST name: ARRAY OF CHAR; VAR file, ext: ARRAY OF CHAR);
	BEGIN
		Chars.Divide(name, Chars.FindLast(name, "."), file, ext)
	END GetExtension;

	(** Whether s holds prefix at position toffset. *)
	PROCEDURE StartsWith*(CONST prefix: ARRAY OF CHAR; toffset: SIZE; CONST s: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN (toffset >= 0) & (toffset <= Length(s)) & Chars.Holds(s, toffset, prefix)
	END StartsWith;

	(** Whether s starts with prefix. *)
	PROCEDURE StartsWith2*(CONST prefix, s: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Chars.Holds(s, 0, prefix)
	END StartsWith2;

	(** Whether s ends with suffix. *)
	PROCEDURE EndsWith*(CONST suffix, s: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN StartsWith(suffix, Length(s) - Length(suffix), s)
	END EndsWith;

	(** Whether two strings have the same characters, or are both NIL. *)
	PROCEDURE Equal*(s1, s2: String): BOOLEAN;
	BEGIN
		RETURN (s1 = s2) OR (s1 # NIL) & (s2 # NIL) & (s1^ = s2^)
	END Equal;

	(** Whether ch occurs in string. *)
	PROCEDURE ContainsChar*(CONST string: ARRAY OF CHAR; ch: CHAR; ignoreCase: BOOLEAN): BOOLEAN;
	BEGIN
		IF ignoreCase THEN
			RETURN (Find(string, 0, UP(ch)) >= 0) OR (Find(string, 0, LOW(ch)) >= 0)
		END;
		RETURN Find(string, 0, ch) >= 0
	END ContainsChar;

	(** The first position of ch at or after fromIndex, or -1. *)
	PROCEDURE IndexOfByte*(ch: CHAR; fromIndex: SIZE; CONST s: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Find(s, MIN(fromIndex, Length(s)), ch)
	END IndexOfByte;

	(** The first position of ch, or -1. *)
	PROCEDURE IndexOfByte2*(ch: CHAR; CONST s: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Find(s, 0, ch)
	END IndexOfByte2;

	(** The last position of ch at or before fromIndex, or -1. *)
	PROCEDURE LastIndexOfByte*(ch: CHAR; fromIndex: SIZE; CONST s: ARRAY OF CHAR): SIZE;
	BEGIN
		fromIndex := MIN(fromIndex, Length(s) - 1);
		WHILE (fromIndex >= 0) & (s[fromIndex] # ch) DO
			DEC(fromIndex)
		END;
		RETURN MAX(fromIndex, -1)
	END LastIndexOfByte;

	(** The last position of ch, or -1. *)
	PROCEDURE LastIndexOfByte2*(ch: CHAR; CONST s: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Chars.FindLast(s, ch)
	END LastIndexOfByte2;

	(** s[pos] if pos is below limit and within s, and otherwise default. *)
	PROCEDURE CharOrDefault*(CONST s: ARRAY OF CHAR; pos, limit: SIZE; default := 0X: CHAR): CHAR;
	BEGIN
		IF (pos >= 0) & (pos < MIN(limit, LEN(s))) THEN
			RETURN s[pos]
		END;
		RETURN default
	END CharOrDefault;

	(** Whether ch is a blank or a visible ASCII character. *)
	PROCEDURE IsPrintable*(ch: CHAR): BOOLEAN;
	BEGIN
		RETURN (" " <= ch) & (ch <= "~")
	END IsPrintable;

	(** Whether c is a digit in a radix from 2 to 36. If so, d is its value. *)
	PROCEDURE IsDigit*(c: CHAR; radix: UNSIGNED32; VAR d: SIGNED32): BOOLEAN;
	BEGIN
		IF (radix < 2) OR (radix > 36) OR (IntegerText.DigitValue(c) >= SIGNED32(radix)) THEN
			RETURN FALSE
		END;
		d := IntegerText.DigitValue(c);
		RETURN TRUE
	END IsDigit;

	(** IsDigit in radix 10. *)
	PROCEDURE IsDecimal*(c: CHAR; VAR d: SIGNED32): BOOLEAN;
	BEGIN
		RETURN IsDigit(c, 10, d)
	END IsDecimal;

	(** IsDigit in radix 16. *)
	PROCEDURE IsHexadecimal*(c: CHAR; VAR d: SIGNED32): BOOLEAN;
	BEGIN
		RETURN IsDigit(c, 16, d)
	END IsHexadecimal;

	(** Gives "True" or "False". *)
	PROCEDURE BoolToStr*(b: BOOLEAN; VAR s: ARRAY OF CHAR);
	BEGIN
		IF b THEN
			COPY("True", s)
		ELSE
			COPY("False", s)
		END
	END BoolToStr;

	(** Gives TRUE if s starts with "t" or "T". *)
	PROCEDURE StrToBool*(CONST s: ARRAY OF CHAR; VAR b: BOOLEAN);
	BEGIN
		b := UP(Chars.At(s, 0)) = "T"
	END StrToBool;

	(** Gives x in decimal. *)
	PROCEDURE IntToStr*(x: SIGNED64; VAR s: ARRAY OF CHAR);
	BEGIN
		COPY("", s);
		AppendInt(s, x)
	END IntToStr;

	(** Like IntToStr, for an unsigned number. *)
	PROCEDURE UIntToStr*(x: UNSIGNED64; VAR s: ARRAY OF CHAR);
	VAR text: IntegerText.Text;
	BEGIN
		IntegerText.Unsigned(x, text);
		COPY(text, s)
	END UIntToStr;

	(** Gives the last width hexadecimal digits of h; eight if width is not positive. *)
	PROCEDURE IntToHexStr*(h: SIGNED64; width: INTEGER; VAR s: ARRAY OF CHAR);
	BEGIN
		UIntToHexStr(UNSIGNED64(h), width, s)
	END IntToHexStr;

	(** Like IntToHexStr, for an unsigned number. *)
	PROCEDURE UIntToHexStr*(h: UNSIGNED64; width: INTEGER; VAR s: ARRAY OF CHAR);
	VAR text: IntegerText.Text;
	BEGIN
		IF width <= 0 THEN
			width := 8
		END;
		IntegerText.Hexadecimal(h, width, text);
		Pad(text, width - 16, "0", s)
	END UIntToHexStr;

	(** Gives the 16 hexadecimal digits of adr. *)
	PROCEDURE AddressToStr*(adr: ADDRESS; VAR str: ARRAY OF CHAR);
	BEGIN
		UIntToHexStr(UNSIGNED64(adr), 16, str)
	END AddressToStr;

	(** Gives what Streams.Writer.FloatFix writes: x with f decimals in at least n characters, scaled by 10^D. *)
	PROCEDURE FloatToStr*(x: FLOAT64; n, f, D: SIGNED32; VAR str: ARRAY OF CHAR);
	VAR text: RealText.FixedText;
	BEGIN
		RealText.Fixed(x, FALSE, f, D, text);
		Pad(text, RealText.FixedPadding(text, n), " ", str)
	END FloatToStr;

	(** Gives the real that follows any white space in s, or 0. *)
	PROCEDURE StrToFloat*(CONST s: ARRAY OF CHAR; VAR r: FLOAT64);
	VAR position: SIZE;
	BEGIN
		position := Chars.SkipSpace(s, 0);
		IGNORE RealText.Parse(s, position, r)
	END StrToFloat;

	(** Gives set as in "{1..3,5}". *)
	PROCEDURE SetToStr*(set: SET; VAR s: ARRAY OF CHAR);
	VAR text: IntegerText.SetText;
	BEGIN
		IntegerText.Set(set, text);
		COPY(text, s)
	END SetToStr;

	(** The inverse of SetToStr. It allows blanks, and ignores elements above MAX(SET). *)
	PROCEDURE StrToSet*(CONST str: ARRAY OF CHAR; VAR set: SET);
	BEGIN
		set := IntegerScanning.Set(str)
	END StrToSet;

	(** Reads the digits at pos and moves past them. Base 0 means decimal, or what a prefix 0b, 0o or 0x says; in base 16
		an H may follow. Single apostrophes may separate digits. After a RangeError, value is the nearest that fits. *)
	PROCEDURE TryScanUInt64At*(VAR pos: SIZE; CONST number: ARRAY OF CHAR; base: UNSIGNED32; VAR value: UNSIGNED64; VAR res: INTEGER): BOOLEAN;
	BEGIN
		value := IntegerScanning.Unsigned(number, pos, base, MAX(UNSIGNED64), res);
		RETURN res = Ok
	END TryScanUInt64At;

	(** Like TryScanUInt64At, for an UNSIGNED32. *)
	PROCEDURE TryScanUInt32At*(VAR pos: SIZE; CONST number: ARRAY OF CHAR; base: UNSIGNED32; VAR value: UNSIGNED32; VAR res: INTEGER): BOOLEAN;
	BEGIN
		value := UNSIGNED32(IntegerScanning.Unsigned(number, pos, base, MAX(UNSIGNED32), res));
		RETURN res = Ok
	END TryScanUInt32At;

	(** Like TryScanUInt64At, for a SIGNED64 with an optional sign. *)
	PROCEDURE TryScanInt64At*(VAR pos: SIZE; CONST number: ARRAY OF CHAR; base: UNSIGNED32; VAR value: SIGNED64; VAR res: INTEGER): BOOLEAN;
	BEGIN
		value := IntegerScanning.Signed(number, pos, base, MAX(SIGNED64), res);
		RETURN res = Ok
	END TryScanInt64At;

	(** Like TryScanInt64At, for a SIGNED32. *)
	PROCEDURE TryScanInt32At*(VAR pos: SIZE; CONST number: ARRAY OF CHAR; base: UNSIGNED32; VAR value: SIGNED32; VAR res: INTEGER): BOOLEAN;
	BEGIN
		value := SIGNED32(IntegerScanning.Signed(number, pos, base, MAX(SIGNED32), res));
		RETURN res = Ok
	END TryScanInt32At;

	(** Reads a number at pos as TryScanInt32At does with base 0, but an apostrophe ends it. *)
	PROCEDURE TryParseInt32*(CONST number: ARRAY OF CHAR; VAR value: SIGNED32; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := SIGNED32(IntegerScanning.Signed(number, pos, 0, MAX(SIGNED32), res, FALSE));
		RETURN res = Ok
	END TryParseInt32;

	(** Like TryParseInt32, for a SIGNED64. *)
	PROCEDURE TryParseInt64*(CONST number: ARRAY OF CHAR; VAR value: SIGNED64; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := IntegerScanning.Signed(number, pos, 0, MAX(SIGNED64), res, FALSE);
		RETURN res = Ok
	END TryParseInt64;

	(** Like TryParseInt32, for a SIZE. *)
	PROCEDURE TryParseSize*(CONST number: ARRAY OF CHAR; VAR value: SIZE; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := SIZE(IntegerScanning.Signed(number, pos, 0, MAX(SIZE), res, FALSE));
		RETURN res = Ok
	END TryParseSize;

	(** Like TryParseInt32, for an UNSIGNED32. *)
	PROCEDURE TryParseUInt32*(CONST number: ARRAY OF CHAR; VAR value: UNSIGNED32; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := UNSIGNED32(IntegerScanning.Unsigned(number, pos, 0, MAX(UNSIGNED32), res, FALSE));
		RETURN res = Ok
	END TryParseUInt32;

	(** Like TryParseInt32, for an UNSIGNED64. *)
	PROCEDURE TryParseUInt64*(CONST number: ARRAY OF CHAR; VAR value: UNSIGNED64; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := IntegerScanning.Unsigned(number, pos, 0, MAX(UNSIGNED64), res, FALSE);
		RETURN res = Ok
	END TryParseUInt64;

	(** Like TryParseInt32, for an ADDRESS. *)
	PROCEDURE TryParseAddress*(CONST number: ARRAY OF CHAR; VAR value: ADDRESS; pos := 0: SIZE): BOOLEAN;
	VAR res: INTEGER;
	BEGIN
		value := ADDRESS(IntegerScanning.Unsigned(number, pos, 0, MAX(UNSIGNED64), res, FALSE));
		RETURN res = Ok
	END TryParseAddress;

	(** Skips white space at i, reads a decimal number, and leaves i after it. Without one, val is 0. *)
	PROCEDURE StrToIntPos*(CONST str: ARRAY OF CHAR; VAR val: SIGNED32; VAR i: SIZE);
	VAR res: INTEGER;
	BEGIN
		i := Chars.SkipSpace(str, i);
		val := SIGNED32(IntegerScanning.Signed(str, i, 10, MAX(SIGNED32), res, FALSE))
	END StrToIntPos;

	(** Like StrToIntPos, for a SIGNED64. *)
	PROCEDURE StrToHIntPos*(CONST str: ARRAY OF CHAR; VAR val: SIGNED64; VAR i: SIZE);
	VAR res: INTEGER;
	BEGIN
		i := Chars.SkipSpace(str, i);
		val := IntegerScanning.Signed(str, i, 10, MAX(SIGNED64), res, FALSE)
	END StrToHIntPos;

	(** Like StrToIntPos, for a SIZE. *)
	PROCEDURE StrToSizePos*(CONST str: ARRAY OF CHAR; VAR val: SIZE; VAR i: SIZE);
	VAR wide: SIGNED64;
	BEGIN
		StrToHIntPos(str, wide, i);
		val := SIZE(wide)
	END StrToSizePos;

	(** Gives the number that follows any white space in str, or 0. *)
	PROCEDURE StrToInt32*(CONST str: ARRAY OF CHAR; VAR val: SIGNED32);
	BEGIN
		IGNORE TryParseInt32(str, val, Chars.SkipSpace(str, 0))
	END StrToInt32;

	(** Like StrToInt32, for a SIGNED64. *)
	PROCEDURE StrToInt64*(CONST str: ARRAY OF CHAR; VAR val: SIGNED64);
	BEGIN
		IGNORE TryParseInt64(str, val, Chars.SkipSpace(str, 0))
	END StrToInt64;

	(** Like StrToInt32, for a SIZE. *)
	PROCEDURE StrToSize*(CONST str: ARRAY OF CHAR; VAR val: SIZE);
	BEGIN
		IGNORE TryParseSize(str, val, Chars.SkipSpace(str, 0))
	END StrToSize;

	(** Like StrToInt32, for an UNSIGNED32. *)
	PROCEDURE StrToUInt32*(CONST str: ARRAY OF CHAR; VAR val: UNSIGNED32);
	BEGIN
		IGNORE TryParseUInt32(str, val, Chars.SkipSpace(str, 0))
	END StrToUInt32;

	(** Like StrToInt32, for an UNSIGNED64. *)
	PROCEDURE StrToUInt64*(CONST str: ARRAY OF CHAR; VAR val: UNSIGNED64);
	BEGIN
		IGNORE TryParseUInt64(str, val, Chars.SkipSpace(str, 0))
	END StrToUInt64;

CONST
	StrToInt* = StrToInt32; (** The older name of StrToInt32. *)
	StrToHInt* = StrToInt64; (** The older name of StrToInt64. *)

	(** Reads hexadecimal digits, with an optional sign, after any white space. All 32 bits may be set.
		Unless res is Ok, val is 0. *)
	PROCEDURE HexStrToInt*(CONST string: ARRAY OF CHAR; VAR val: SIGNED32; VAR res: INTEGER);
	BEGIN
		val := SIGNED32(IntegerScanning.Hexadecimal(string, MAX(UNSIGNED32), res))
	END HexStrToInt;

	(** The same as HexStrToInt. *)
	PROCEDURE HexStrToInt32*(CONST string: ARRAY OF CHAR; VAR val: SIGNED32; VAR res: INTEGER);
	BEGIN
		HexStrToInt(string, val, res)
	END HexStrToInt32;

	(** Like HexStrToInt, for an UNSIGNED32. *)
	PROCEDURE HexStrToUInt32*(CONST string: ARRAY OF CHAR; VAR val: UNSIGNED32; VAR res: INTEGER);
	BEGIN
		val := UNSIGNED32(IntegerScanning.Hexadecimal(string, MAX(UNSIGNED32), res))
	END HexStrToUInt32;

	(** Like HexStrToInt, for a SIZE. *)
	PROCEDURE HexStrToSize*(CONST string: ARRAY OF CHAR; VAR val: SIZE; VAR res: INTEGER);
	BEGIN
		val := SIZE(IntegerScanning.Hexadecimal(string, MAX(UNSIGNED64), res))
	END HexStrToSize;

	PROCEDURE Pad(CONST text: ARRAY OF CHAR; count: SIZE; filler: CHAR; VAR result: ARRAY OF CHAR);
	VAR i: SIZE;
	BEGIN
		count := MAX(0, MIN(count, LEN(result)));
		FOR i := 0 TO count - 1 DO
			result[i] := filler
		END;
		Chars.Put(text, 0, Length(text), result, count)
	END Pad;

END Strings.
