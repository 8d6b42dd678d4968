(* test: run *)
MODULE OakwoodStrings;

IMPORT Strings;

VAR s: ARRAY 8 OF CHAR; t: ARRAY 3 OF CHAR;

BEGIN
	s := "ad"; Strings.Insert("bc", 1, s); ASSERT((s = "abcd") & (Strings.Length(s) = 4));
	Strings.Insert("e", 99, s); ASSERT(s = "abcde");
	Strings.Insert("1234", 1, s); ASSERT(s = "a1234bc");
	Strings.Insert("long", 5, s); ASSERT(s = "a1234lo");
	Strings.Delete(s, 1, 4); ASSERT(s = "alo");
	Strings.Delete(s, 2, 99); ASSERT(s = "al");
	Strings.Delete(s, 5, 1); ASSERT(s = "al");
	Strings.Append(s, s); ASSERT(s = "alal");
	Strings.Append("phabet", s); ASSERT(s = "alalpha");
	s := "abcd"; Strings.Replace("XY", 1, s); ASSERT(s = "aXYd");
	Strings.Replace("123", 3, s); ASSERT(s = "aXY123");
	Strings.Extract(s, 1, 5, t); ASSERT(t = "XY");
	Strings.Extract(s, 7, 1, t); ASSERT(t = "");
	ASSERT(Strings.Pos("an", "banana", 0) = 1);
	ASSERT(Strings.Pos("an", "banana", 2) = 3);
	ASSERT(Strings.Pos("an", "banana", 4) = -1);
	s := "a1{z"; Strings.Cap(s); ASSERT(s = "A1{Z")
END OakwoodStrings.
