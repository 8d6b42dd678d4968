(* test: run *)
(* Each constant expression is compared with the same one on variables. *)
MODULE Folding2004;
IMPORT SYSTEM;

CONST Tenth = 0.1; Large = 100000;

VAR a, b: LONGINT; s: SHORTINT; h: HUGEINT; r: REAL; d: LONGREAL; set: SET; row: ARRAY 1000 OF CHAR;

BEGIN
	a := -7; b := 2;
	ASSERT((a DIV b = (-7) DIV 2) & (a DIV b = -4) & (a MOD b = (-7) MOD 2));
	a := 7; b := -2;
	ASSERT((a DIV b = 7 DIV (-2)) & (a DIV b = -4) & (a MOD b = 7 MOD (-2)) & (a MOD b = -1));
	a := -7;
	ASSERT((a DIV b = (-7) DIV (-2)) & (a MOD b = (-7) MOD (-2)));

	a := 0FFFFFFFFH;
	ASSERT(a = -1);
	ASSERT((SYSTEM.LSH(a, -4) = SYSTEM.LSH(0FFFFFFFFH, -4)) & (SYSTEM.LSH(a, -4) = 0FFFFFFFH));
	s := 3;
	ASSERT((SYSTEM.LSH(s, 7) = SYSTEM.LSH(3, 7)) & (SYSTEM.ROT(s, -1) = SYSTEM.ROT(3, -1)));
	a := 1;
	ASSERT((ASH(a, 31) = ASH(1, 31)) & (ASH(-a, -40) = ASH(-1, -40)));
	h := 1;
	ASSERT(ASH(h, 40) = ASH(1, 40));
	h := 100000;
	ASSERT(h * h = 100000 * 100000);

	r := Tenth; d := Tenth;
	ASSERT((r = Tenth) & (d = 0.1D0) & (d # r));
	r := -2.5;
	ASSERT((ENTIER(r) = ENTIER(-2.5)) & (SHORT(ENTIER(r)) = SHORT(ENTIER(-2.5))));

	a := LEN(row);
	ASSERT((SHORT(a - 1) = SHORT(LEN(row) - 1)) & (SHORT(a DIV 100) = SHORT(LEN(row) DIV 100)));
	a := Large;
	ASSERT((SHORT(a DIV 10) = SHORT(Large DIV 10)) & (SHORT(a - 99000) = SHORT(100000 - 99000)));
	ASSERT(SHORT(SIZE OF HUGEINT) = 8);
	row[0] := "a";
	ASSERT(SHORT(ORD(row[0])) = SHORT(ORD("a")));
	ASSERT(MAX(BOOLEAN) & ~MIN(BOOLEAN));
	set := {1};
	ASSERT((-set = -{1}) & (SYSTEM.VAL(LONGINT, -set) = SYSTEM.VAL(LONGINT, -{1})))
END Folding2004.
