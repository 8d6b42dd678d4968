(* test: run --dialect 2019 *)
MODULE Utf8Text;

IMPORT UTF8Strings;

VAR s: ARRAY 12 OF CHAR; small: ARRAY 5 OF CHAR; codes: ARRAY 8 OF UTF8Strings.Char32; code: UTF8Strings.Char32; i: SIZE; found: BOOLEAN;

BEGIN
	s := "aé€😀";
	ASSERT(UTF8Strings.Valid(s) & (UTF8Strings.Length(s) = 4) & (UTF8Strings.Size(s) = 10) & (UTF8Strings.OffsetOfIndex(s, 3) = 6));
	UTF8Strings.UTF8toUnicode(s, codes, i);
	ASSERT((i = 5) & (codes[1] = 0E9H) & (codes[2] = 20ACH) & (codes[3] = 1F600H));
	ASSERT(UTF8Strings.CompareToUnicode(s, codes) = UTF8Strings.CmpEqual);
	UTF8Strings.UnicodetoUTF8(codes, small); ASSERT(small = "aé");
	UTF8Strings.Assign(s, small); ASSERT((small = "aé") & ~UTF8Strings.CanAssign(s, small));
	UTF8Strings.Extract(s, 3, 9, small); ASSERT(small = "😀");
	UTF8Strings.FindNext("€", s, 1, found, i); ASSERT(found & (i = 2));
	UTF8Strings.FindPrev("€", s, 1, found, i); ASSERT(~found);
	UTF8Strings.FindDiff("aéb", "aèb", found, i); ASSERT(found & (i = 1));
	ASSERT(UTF8Strings.UTF8toASCII(s, "?", small) = 2);
	ASSERT((small[1] = 0E9X) & (small[3] = "?") & ~UTF8Strings.Valid(small));
	ASSERT(UTF8Strings.Compare(small, s) = UTF8Strings.CmpGreater);
	ASSERT(UTF8Strings.CompareToUnicode(small, codes) = UTF8Strings.CmpError);
	i := 0; UTF8Strings.UTF8toUnicode(small, codes, i); ASSERT((i = 2) & (codes[1] = 0));
	UTF8Strings.Insert("€", 1, s); ASSERT(s = "a€é€");
	UTF8Strings.Delete(s, 1, 2); UTF8Strings.Append("z", s); UTF8Strings.UpperCase(s, s); ASSERT(s = "A€Z");
	UTF8Strings.ASCIItoUTF8(small, s); ASSERT(s = "aé??");
	ASSERT((UTF8Strings.Compare("az", "aé") = UTF8Strings.CmpLess) & (UTF8Strings.Compare("ab", "a") = UTF8Strings.CmpGreater));

	i := 0; ASSERT(~UTF8Strings.EncodeChar(0DC00H, s, i) & ~UTF8Strings.EncodeChar(110000H, s, i) & (i = 0));
	i := 2; ASSERT(~UTF8Strings.EncodeChar(20ACH, small, i));
	s[0] := 0E2X; s[1] := 82X; s[2] := "a"; i := 0;
	ASSERT(~UTF8Strings.DecodeChar(s, i, code) & (i = 2));
	ASSERT((UTF8Strings.CodeLength[0E2H] = 3X) & (UTF8Strings.CodeLength[80H] = 7X))
END Utf8Text.
