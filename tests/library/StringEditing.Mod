(* test: run --dialect 2019 *)
MODULE StringEditing;

IMPORT Strings;

VAR s, t: ARRAY 12 OF CHAR; p: Strings.String; pieces: Strings.StringArray;

BEGIN
	ASSERT((Strings.Length("") = 0) & (Strings.Count("banana", "a") = 3));
	ASSERT((Strings.Find("banana", 2, "a") = 3) & (Strings.Find("banana", 0, "x") = -1));
	ASSERT((Strings.Pos("nan", "banana") = 2) & (Strings.Pos("bananas", "banana") = -1));
	ASSERT(Strings.GenericPos("AN", 2, "banana", TRUE, FALSE) = 3);
	ASSERT((Strings.GenericPos("an", 3, "banana", FALSE, TRUE) = 1) & (Strings.GenericPos("a", 5, "banana", FALSE, TRUE) = 5));
	ASSERT((Strings.IndexOfByte("a", 4, "banana") = 5) & (Strings.IndexOfByte2("n", "banana") = 2));
	ASSERT((Strings.LastIndexOfByte("a", 4, "banana") = 3) & (Strings.LastIndexOfByte2("x", "banana") = -1));
	ASSERT(Strings.Match("*a?a", "banana") & Strings.Match("**", "") & ~Strings.Match("b*n", "banana"));
	ASSERT(Strings.StartsWith("an", 1, "banana") & Strings.StartsWith2("", "") & ~Strings.StartsWith2("ab", "a"));
	ASSERT(Strings.EndsWith("na", "banana") & ~Strings.EndsWith("banana", "na"));
	ASSERT(Strings.ContainsChar("abc", "B", TRUE) & ~Strings.ContainsChar("abc", "B", FALSE));

	s := "cd"; Strings.Concat("ab", s, s); ASSERT(s = "abcd");
	Strings.Insert(s, s, 2); ASSERT(s = "ababcdcd");
	Strings.ConcatX(s, s, s); ASSERT(s = "ababcdcdaba");
	Strings.Delete(s, 2, 6); ASSERT(s = "ababa");
	Strings.Insert("x", s, 6); ASSERT(s = "ababa");
	Strings.Move("XY", 0, 2, s, 1); ASSERT(s = "aXYba");
	Strings.Copy(s, 3, 9, t); ASSERT(t = "ba");
	Strings.Truncate(s, 1); Strings.AppendInt(s, -12); Strings.AppendChar(s, "!"); Strings.AppendX(s, "0123456789"); ASSERT(s = "a-12!012345");
	s := "..a.b.."; Strings.Trim(s, "."); ASSERT(s = "a.b");
	Strings.GetExtension(s, s, t); ASSERT((s = "a") & (t = "b"));
	s := " a b "; s[4] := 0DX; Strings.TrimWS(s); ASSERT(s = "a b");
	ASSERT((Strings.UpperCaseInNew("a1z")^ = "A1Z") & (Strings.LowerCaseInNew("A[Z")^ = "a[z"));
	ASSERT((Strings.Substring(1, 3, "abcd")^ = "bc") & (Strings.Substring2(9, "abcd")^ = ""));

	pieces := Strings.Split("a,,bc,", ",");
	ASSERT((LEN(pieces) = 4) & (pieces[1]^ = "") & (pieces[2]^ = "bc"));
	ASSERT(Strings.Join(pieces, 0, 2, "-")^ = "a--bc");
	p := p + "n=" + SIGNED64(3) + Strings.NewString(", x=") + FLOAT64(2.5);
	ASSERT(p^ = "n=3, x=2.5");
	Strings.SetAOC("short", p);
	ASSERT(Strings.Equal(p, Strings.ConcatToNew("sh", "ort")) & ~Strings.Equal(p, NIL))
END StringEditing.
