(* test: run *)
(* The module SYSTEM, as programs of 2004 use it. *)
MODULE LowLevel;

IMPORT SYSTEM;

TYPE Bytes = ARRAY 4 OF CHAR; Header = RECORD kind, size: INTEGER END;

VAR s: SHORTINT; i: INTEGER; l: LONGINT; h: HUGEINT; x: REAL; d: LONGREAL; set: SET; ch: CHAR; byte: SYSTEM.BYTE;
	bytes: Bytes; header: Header; text: ARRAY 8 OF CHAR; grid: POINTER TO ARRAY OF ARRAY OF INTEGER; block: SYSTEM.PTR;

	PROCEDURE Fill(VAR raw: ARRAY OF SYSTEM.BYTE; with: SYSTEM.BYTE): LONGINT;
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(raw) - 1 DO raw[i] := with END;
		RETURN LEN(raw)
	END Fill;

	PROCEDURE Clear(VAR byte: SYSTEM.BYTE);
	BEGIN
		byte := 0X
	END Clear;

	PROCEDURE Mark(VAR set: SET);
	BEGIN
		INCL(set, 4)
	END Mark;

	(* What is written through an address shows in the variable, also in a local one. *)
	PROCEDURE Locals(parameter: LONGINT);
		VAR n: LONGINT; x: REAL; words: ARRAY 2 OF LONGINT;
	BEGIN
		n := 1; SYSTEM.PUT(SYSTEM.ADR(n), parameter); ASSERT(n = parameter);
		SYSTEM.PUT32(SYSTEM.ADR(parameter), 9); ASSERT(parameter = 9);
		x := 2; SYSTEM.GET(SYSTEM.ADR(x), n); ASSERT(n = 40000000H);
		words[1] := 1; SYSTEM.PUT(SYSTEM.ADR(words[0]) + 4, x); ASSERT(words[1] = n);
		n := 1; Mark(SYSTEM.VAL(SET, n)); ASSERT(n = 17);
		ASSERT(Fill(n, 1X) = 4); ASSERT(n = 1010101H)
	END Locals;

BEGIN
	x := 1; ASSERT(SYSTEM.VAL(LONGINT, x) = 3F800000H); l := 40400000H; ASSERT(SYSTEM.VAL(REAL, l) = 3);
	d := -2; ASSERT(SYSTEM.VAL(HUGEINT, d) = 0C000000000000000H); ASSERT(SYSTEM.VAL(LONGINT, 1.0) = 3F800000H);
	l := -1; ASSERT(SYSTEM.VAL(SET, l) = {0 .. 31}); ASSERT(SYSTEM.VAL(LONGINT, SYSTEM.VAL(SET, l) - {0}) = -2);
	ASSERT(SYSTEM.VAL(LONGINT, {31}) = MIN(LONGINT)); ASSERT(SYSTEM.VAL(SET, 5) = {0, 2});
	l := 636261H; ASSERT(SYSTEM.VAL(CHAR, l) = "a"); bytes := SYSTEM.VAL(Bytes, l); ASSERT(bytes = "abc");
	header := SYSTEM.VAL(Header, l); ASSERT((header.kind = 6261H) & (header.size = 63H)); ASSERT(SYSTEM.VAL(LONGINT, header) = l);

	s := -128; i := -1; l := -1; h := -1;
	ASSERT((SYSTEM.LSH(s, -7) = 1) & (SYSTEM.LSH(i, -1) = MAX(INTEGER)) & (SYSTEM.LSH(l, -28) = 15) & (SYSTEM.LSH(h, -60) = 15));
	ASSERT((SYSTEM.LSH(l, 31) = MIN(LONGINT)) & (SYSTEM.ROT(s, 1) = 1) & (SYSTEM.ROT(s, -1) = 64));
	l := 12345678H; i := 8; ASSERT((SYSTEM.ROT(l, i) = 34567812H) & (SYSTEM.ROT(l, -i) = 78123456H) & (SYSTEM.LSH(l, -i) = 123456H));
	set := {0, 31}; ASSERT((SYSTEM.ROT(set, 1) = {0, 1}) & (SYSTEM.LSH(set, -1) = {30}));
	ASSERT(SYSTEM.BIT(SYSTEM.ADR(set), 31) & ~SYSTEM.BIT(SYSTEM.ADR(set), 30));

	text := "abcdef"; SYSTEM.MOVE(SYSTEM.ADR(text[3]), SYSTEM.ADR(text), 2); ASSERT(text = "decdef");
	SYSTEM.MOVE(SYSTEM.ADR(l), SYSTEM.ADR(text), 0); SYSTEM.GET(SYSTEM.ADR(text) + 1, ch); ASSERT(ch = "e");
	NEW(grid, 3, 5); ASSERT((Fill(grid^, 1) = 30) & (Fill(grid[1], 2X) = 10) & (grid[2, 4] = 101H) & (grid[1, 0] = 202H));
	ASSERT(SYSTEM.ADR(grid[1, 1]) - SYSTEM.ADR(grid^) = 12); ASSERT((Fill(header, 0FFX) = 4) & (header.size = -1));
	byte := "z"; ASSERT(SYSTEM.VAL(CHAR, byte) = "z"); Clear(ch); Clear(s); ASSERT((ch = 0X) & (s = 0));
	SYSTEM.NEW(block, 100); ASSERT(block # NIL); Locals(7)
END LowLevel.
