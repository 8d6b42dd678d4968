(* test: run *)
MODULE InItems;

IMPORT In;

VAR i: INTEGER; n: LONGINT; h: HUGEINT; x: REAL; y: LONGREAL; s: ARRAY 16 OF CHAR; ch: CHAR;

BEGIN
	In.Open;
	In.Int(i); ASSERT(i = -32768);
	In.Int(i); ASSERT(i = 255);
	In.LongInt(n); ASSERT(n = 2147483647);
	In.HugeInt(h); ASSERT(h = MIN(HUGEINT));
	In.Real(x); ASSERT(x = 1500);
	In.LongReal(y); ASSERT(y = -0.1D0);
	In.Name(s); ASSERT(s = "lib/a.txt");
	In.String(s); ASSERT(s = "two words");
	In.Char(ch); ASSERT(ch = ";");
	In.Line(s); ASSERT(s = " rest");
	In.Line(s); ASSERT(s = "");
	ASSERT(In.Done);

	In.Int(i); ASSERT(~In.Done & (i = 255));
	In.Name(s); ASSERT(~In.Done & (s = ""));
	In.Open; In.LongInt(n); ASSERT(~In.Done);
	In.Open; In.Name(s); ASSERT(In.Done & (s = "word"));
	In.Real(x); ASSERT(~In.Done);
	In.Open; In.Name(s); ASSERT(~In.Done);
	In.Open; In.String(s); ASSERT(~In.Done);
	In.Open; In.Int(i); ASSERT(In.Done & (i = 7));
	In.Char(ch); ASSERT(~In.Done)
END InItems.
