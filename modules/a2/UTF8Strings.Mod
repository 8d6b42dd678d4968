(*$ dialect 2019 *)
(** Strings in UTF-8. An index counts characters and an offset counts bytes. A result that does not fit its array is
	cut short between two characters. *)
MODULE UTF8Strings;

IMPORT Chars, IntegerScanning, Unicode;

CONST
	CmpLess* = -1; (** The first string comes before the second. *)
	CmpEqual* = 0; (** The strings are equal. *)
	CmpGreater* = 1; (** The first string comes after the second. *)
	CmpError* = 2; (** CompareToUnicode met a malformed character. *)

	MaxCodePoint* = Unicode.Last; (** The last code point. *)
	SurrogateLow* = Unicode.LeadSurrogate; (** The first surrogate. *)
	SurrogateHigh* = Unicode.LastSurrogate; (** The last surrogate. *)

TYPE
	Char32* = UNSIGNED32; (** A code point. *)

VAR
	(** For each byte, the length of the sequence that it starts, or 7X if it starts none. *)
	CodeLength-: ARRAY 256 OF CHAR;

	(** Puts ucs and a 0X at offset i, and moves i to the 0X. Returns FALSE if ucs is invalid or there is no room. *)
	PROCEDURE EncodeChar*(ucs: Char32; VAR str: ARRAY OF CHAR; VAR i: SIZE): BOOLEAN;
	VAR length: SIZE;
	BEGIN
		length := Unicode.EncodedLength(ucs);
		IF (length = 0) OR (length >= LEN(str) - i) THEN
			RETURN FALSE
		END;
		Unicode.Encode(ucs, str, i);
		INC(i, length);
		str[i] := 0X;
		RETURN TRUE
	END EncodeChar;

	(** Decodes the character at offset i and moves past it. If it is malformed, returns FALSE with i where that showed. *)
	PROCEDURE DecodeChar*(CONST str: ARRAY OF CHAR; VAR i: SIZE; VAR ucs: Char32): BOOLEAN;
	BEGIN
		RETURN Unicode.Decode(str, i, ucs)
	END DecodeChar;

	(** Whether str is well-formed and ends with 0X. *)
	PROCEDURE Valid*(CONST str: ARRAY OF CHAR): BOOLEAN;
	VAR offset: SIZE; ucs: Char32;
	BEGIN
		offset := 0;
		WHILE DecodeChar(str, offset, ucs) DO
			IF ucs = 0 THEN
				RETURN TRUE
			END
		END;
		RETURN FALSE
	END Valid;

	(** The number of bytes in str. *)
	PROCEDURE Size*(CONST str: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN Chars.Length(str)
	END Size;

	(** Ends str after at most size bytes, and before a character that would be cut. *)
	PROCEDURE SetSize*(VAR str: ARRAY OF CHAR; size: SIZE);
	VAR lead: SIZE;
	BEGIN
		size := MAX(0, MIN(size, LEN(str) - 1));
		lead := size - 1;
		WHILE (lead > 0) & Unicode.IsContinuation(str[lead]) DO
			DEC(lead)
		END;
		IF (lead >= 0) & (lead + Unicode.SequenceLength(str[lead]) > size) THEN
			size := lead
		END;
		str[size] := 0X
	END SetSize;

	(** The offset of the character with index idx, or of the end if there are too few. *)
	PROCEDURE OffsetOfIndex*(CONST str: ARRAY OF CHAR; idx: SIZE): SIZE;
	BEGIN
		RETURN Advance(str, 0, idx)
	END OffsetOfIndex;

	(** The number of characters in str. *)
	PROCEDURE Length*(CONST str: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN IndexOfOffset(str, Size(str))
	END Length;

	(** Copies src to dst. *)
	PROCEDURE Assign*(CONST src: ARRAY OF CHAR; VAR dst: ARRAY OF CHAR);
	BEGIN
		Extract(src, 0, MAX(SIZE), dst)
	END Assign;

	(** Gives up to num characters of src, from index idx on. *)
	PROCEDURE Extract*(CONST src: ARRAY OF CHAR; idx, num: SIZE; VAR dst: ARRAY OF CHAR);
	VAR first: SIZE;
	BEGIN
		first := OffsetOfIndex(src, idx);
		Chars.Put(src, first, Advance(src, first, num) - first, dst, 0);
		SetSize(dst, Size(dst))
	END Extract;

	(** Removes up to num characters from index idx on. *)
	PROCEDURE Delete*(VAR str: ARRAY OF CHAR; idx, num: SIZE);
	VAR first: SIZE;
	BEGIN
		first := OffsetOfIndex(str, idx);
		Chars.Splice(str, first, Advance(str, first, num) - first, "")
	END Delete;

	(** Adds src to the end of dst. *)
	PROCEDURE Append*(CONST src: ARRAY OF CHAR; VAR dst: ARRAY OF CHAR);
	BEGIN
		Chars.Append(dst, src);
		SetSize(dst, Size(dst))
	END Append;

	(** Gives src1 and then src2. *)
	PROCEDURE Concat*(CONST src1, src2: ARRAY OF CHAR; VAR dst: ARRAY OF CHAR);
	BEGIN
		Assign(Chars.Join(src1, src2)^, dst)
	END Concat;

	(** Puts src into dst before index idx. *)
	PROCEDURE Insert*(CONST src: ARRAY OF CHAR; idx: SIZE; VAR dst: ARRAY OF CHAR);
	BEGIN
		Chars.Splice(dst, OffsetOfIndex(dst, idx), 0, src);
		SetSize(dst, Size(dst))
	END Insert;

	(** Gives src in Latin-1, up to any malformed character. Other characters become substitute, or are dropped if that
		is 0X. Returns the number of substitutes. *)
	PROCEDURE UTF8toASCII*(CONST src: ARRAY OF CHAR; substitute: CHAR; VAR dst: ARRAY OF CHAR): SIZE;
	VAR offset, length, substituted: SIZE; ucs: Char32;
	BEGIN
		WHILE (length < LEN(dst) - 1) & Next(src, offset, ucs) DO
			IF ucs < 256 THEN
				dst[length] := CHR(SIGNED32(ucs));
				INC(length)
			ELSIF substitute # 0X THEN
				dst[length] := substitute;
				INC(length);
				INC(substituted)
			END
		END;
		dst[length] := 0X;
		RETURN substituted
	END UTF8toASCII;

	(** Gives a Latin-1 string in UTF-8. *)
	PROCEDURE ASCIItoUTF8*(CONST ascii: ARRAY OF CHAR; VAR utf8: ARRAY OF CHAR);
	VAR source: Chars.String; offset, i: SIZE;
	BEGIN
		source := Chars.Copy(ascii);
		utf8[0] := 0X;
		WHILE (source[i] # 0X) & EncodeChar(ORD(source[i]), utf8, offset) DO
			INC(i)
		END
	END ASCIItoUTF8;

	(** Puts the code points of utf8, up to any malformed one, and a 0 into ucs from idx on, and moves idx past the 0. *)
	PROCEDURE UTF8toUnicode*(CONST utf8: ARRAY OF CHAR; VAR ucs: ARRAY OF Char32; VAR idx: SIZE);
	VAR offset: SIZE;
	BEGIN
		WHILE (idx < LEN(ucs) - 1) & Next(utf8, offset, ucs[idx]) DO
			INC(idx)
		END;
		ucs[idx] := 0;
		INC(idx)
	END UTF8toUnicode;

	(** Gives the code points before the first 0 in UTF-8. *)
	PROCEDURE UnicodetoUTF8*(CONST ucs: ARRAY OF Char32; VAR utf8: ARRAY OF CHAR);
	VAR offset, i: SIZE;
	BEGIN
		utf8[0] := 0X;
		WHILE (i < LEN(ucs)) & (ucs[i] # 0) & EncodeChar(ucs[i], utf8, offset) DO
			INC(i)
		END
	END UnicodetoUTF8;

	(** Gives src with capitals for the letters "a" to "z". *)
	PROCEDURE UpperCase*(CONST src: ARRAY OF CHAR; VAR dst: ARRAY OF CHAR);
	VAR i: SIZE;
	BEGIN
		Assign(src, dst);
		FOR i := 0 TO Size(dst) - 1 DO
			dst[i] := Chars.Upper(dst[i])
		END
	END UpperCase;

	(** Whether all of src fits in dst. *)
	PROCEDURE CanAssign*(CONST src, dst: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Size(src) < LEN(dst)
	END CanAssign;

	(** Whether src has num characters from index idx on, and they fit in dst. *)
	PROCEDURE CanExtract*(CONST src: ARRAY OF CHAR; idx, num: SIZE; CONST dst: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN CanDelete(src, idx, num) & (OffsetOfIndex(src, idx + num) - OffsetOfIndex(src, idx) < LEN(dst))
	END CanExtract;

	(** Whether str has num characters from index idx on. *)
	PROCEDURE CanDelete*(CONST str: ARRAY OF CHAR; idx, num: SIZE): BOOLEAN;
	BEGIN
		RETURN (idx >= 0) & (num >= 0) & (num <= Length(str) - idx)
	END CanDelete;

	(** Whether dst has room for src after what it holds. *)
	PROCEDURE CanAppend*(CONST src, dst: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN CanConcat(dst, src, dst)
	END CanAppend;

	(** Whether src1 and src2 together fit in dst. *)
	PROCEDURE CanConcat*(CONST src1, src2, dst: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Size(src1) + Size(src2) < LEN(dst)
	END CanConcat;

	(** Whether idx is within dst or at its end, and dst has room for src. *)
	PROCEDURE CanInsert*(CONST src: ARRAY OF CHAR; idx: SIZE; CONST dst: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN CanDelete(dst, idx, 0) & CanAppend(src, dst)
	END CanInsert;

	(** Compares byte by byte, which is the order of the code points. Returns CmpLess, CmpEqual or CmpGreater. *)
	PROCEDURE Compare*(CONST str1, str2: ARRAY OF CHAR): INTEGER;
	VAR offset: SIZE;
	BEGIN
		offset := CommonSize(str1, str2);
		RETURN Order(ORD(Chars.At(str1, offset)), ORD(Chars.At(str2, offset)))
	END Compare;

	(** Whether l comes before r. NIL comes before every string. *)
	PROCEDURE LessString*(l, r: Chars.String): BOOLEAN;
	BEGIN
		RETURN (r # NIL) & ((l = NIL) OR (Compare(l^, r^) = CmpLess))
	END LessString;

	(** Like Compare, against the code points before the first 0. It may also return CmpError. *)
	PROCEDURE CompareToUnicode*(CONST utf8: ARRAY OF CHAR; CONST unicode: ARRAY OF Char32): INTEGER;
	VAR offset, i: SIZE; ucs: Char32;
	BEGIN
		WHILE DecodeOrEnd(utf8, offset, ucs) DO
			IF i = LEN(unicode) THEN
				RETURN Order(ucs, 0)
			ELSIF (ucs # unicode[i]) OR (ucs = 0) THEN
				RETURN Order(ucs, unicode[i])
			END;
			INC(i)
		END;
		RETURN CmpError
	END CompareToUnicode;

	(** Seeks pat in str at or after index startidx. If it is found, patidx is its index. *)
	PROCEDURE FindNext*(CONST pat, str: ARRAY OF CHAR; startidx: SIZE; VAR found: BOOLEAN; VAR patidx: SIZE);
	VAR offset: SIZE;
	BEGIN
		offset := Chars.Find(str, OffsetOfIndex(str, startidx), pat);
		found := offset >= 0;
		IF found THEN
			patidx := IndexOfOffset(str, offset)
		END
	END FindNext;

	(** Like FindNext, at or before index startidx. *)
	PROCEDURE FindPrev*(CONST pat, str: ARRAY OF CHAR; startidx: SIZE; VAR found: BOOLEAN; VAR patidx: SIZE);
	VAR offset: SIZE;
	BEGIN
		offset := OffsetOfIndex(str, startidx);
		WHILE (offset >= 0) & ~Chars.Holds(str, offset, pat) DO
			DEC(offset)
		END;
		found := offset >= 0;
		IF found THEN
			patidx := IndexOfOffset(str, offset)
		END
	END FindPrev;

	(** Tells whether the strings differ. If they do, idx is the first index where. *)
	PROCEDURE FindDiff*(CONST str1, str2: ARRAY OF CHAR; VAR different: BOOLEAN; VAR idx: SIZE);
	VAR offset: SIZE;
	BEGIN
		offset := CommonSize(str1, str2);
		different := Chars.At(str1, offset) # Chars.At(str2, offset);
		IF different THEN
			WHILE (offset > 0) & Unicode.IsContinuation(Chars.At(str1, offset)) DO
				DEC(offset)
			END;
			idx := IndexOfOffset(str1, offset)
		END
	END FindDiff;

	(** Reads a code point in hexadecimal, as Strings.HexStrToUInt32 does. *)
	PROCEDURE HexStrToChar32*(CONST string: ARRAY OF CHAR; VAR val: Char32; VAR res: INTEGER);
	BEGIN
		val := Char32(IntegerScanning.Hexadecimal(string, MAX(Char32), res))
	END HexStrToChar32;

	(** Reads a code point in decimal, or gives 0. *)
	PROCEDURE StrToChar32*(CONST str: ARRAY OF CHAR; VAR val: Char32);
	VAR offset: SIZE; res: INTEGER;
	BEGIN
		offset := Chars.SkipSpace(str, 0);
		val := Char32(IntegerScanning.Unsigned(str, offset, 0, MAX(Char32), res, FALSE))
	END StrToChar32;

	PROCEDURE CommonSize(CONST str1, str2: ARRAY OF CHAR): SIZE;
	VAR offset: SIZE;
	BEGIN
		WHILE (Chars.At(str1, offset) # 0X) & (str1[offset] = Chars.At(str2, offset)) DO
			INC(offset)
		END;
		RETURN offset
	END CommonSize;

	PROCEDURE Advance(CONST str: ARRAY OF CHAR; offset, count: SIZE): SIZE;
	BEGIN
		WHILE (count > 0) & (Chars.At(str, offset) # 0X) DO
			REPEAT
				INC(offset)
			UNTIL ~Unicode.IsContinuation(Chars.At(str, offset));
			DEC(count)
		END;
		RETURN offset
	END Advance;

	PROCEDURE IndexOfOffset(CONST str: ARRAY OF CHAR; limit: SIZE): SIZE;
	VAR index, offset: SIZE;
	BEGIN
		WHILE offset < limit DO
			offset := Advance(str, offset, 1);
			INC(index)
		END;
		RETURN index
	END IndexOfOffset;

	(* Like DecodeChar, but the end of the array counts as a 0X. *)
	PROCEDURE DecodeOrEnd(CONST str: ARRAY OF CHAR; VAR offset: SIZE; VAR ucs: Char32): BOOLEAN;
	BEGIN
		ucs := 0;
		RETURN (offset = LEN(str)) OR DecodeChar(str, offset, ucs)
	END DecodeOrEnd;

	(* Gives the next character. Returns FALSE at the end, and for a malformed one. *)
	PROCEDURE Next(CONST str: ARRAY OF CHAR; VAR offset: SIZE; VAR ucs: Char32): BOOLEAN;
	BEGIN
		RETURN DecodeChar(str, offset, ucs) & (ucs # 0)
	END Next;

	PROCEDURE Order(left, right: Char32): INTEGER;
	BEGIN
		IF left < right THEN
			RETURN CmpLess
		ELSIF left > right THEN
			RETURN CmpGreater
		END;
		RETURN CmpEqual
	END Order;

	PROCEDURE FillCodeLength;
	VAR byte: INTEGER;
	BEGIN
		FOR byte := 0 TO 255 DO
			CodeLength[byte] := CHR(Unicode.SequenceLength(CHR(byte)));
			IF CodeLength[byte] = 0X THEN
				CodeLength[byte] := 7X
			END
		END
	END FillCodeLength;

BEGIN
	FillCodeLength
END UTF8Strings.
