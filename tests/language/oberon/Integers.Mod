(* test: run *)
(* Integers of each width wrap, DIV floors, and constants agree with variables. *)
MODULE Integers;

VAR s, t: SHORTINT; i, j: INTEGER; l, m: LONGINT; h, k: HUGEINT;

	PROCEDURE Wrapping;
	BEGIN
		s := MAX(SHORTINT); t := 1; ASSERT(s + t = MIN(SHORTINT)); ASSERT(s * s = 1); ASSERT(s + 1 < s);
		i := MAX(INTEGER); j := 2; ASSERT(i * j = -2); ASSERT(i + 1 < i); ASSERT(i + s = -32642);
		l := MAX(LONGINT); ASSERT(l + l = -2); ASSERT(l + 1 < l); ASSERT((l + 1) DIV 2 = -40000000H);
		h := MAX(HUGEINT); ASSERT(h + h = -2); ASSERT(h + 1 < h);
		(* The operands decide the width, not the variable that takes the result. *)
		i := 300; l := i * i; ASSERT(l = 24464); l := LONG(i) * i; ASSERT(l = 90000);
		l := 100000; h := l * l; ASSERT(h = 1410065408); h := LONG(l) * l; ASSERT(h = 10000000000);
		s := 100; i := s + 100; ASSERT(i = -56); i := s + 200; ASSERT(i = 300);
		s := MIN(SHORTINT); ASSERT(-s = s); ASSERT(ABS(s) = s); DEC(s); ASSERT(s = 127); INC(s, 127); ASSERT(s = -2);
		i := MIN(INTEGER); ASSERT(-i = i); ASSERT(ABS(i) < 0);
		l := MIN(LONGINT); ASSERT(-l = l); ASSERT(ABS(l) < 0); DEC(l, l); ASSERT(l = 0);
		h := MIN(HUGEINT); ASSERT(-h = h); ASSERT(ABS(h) < 0)
	END Wrapping;

	PROCEDURE Floors(x, y, quotient, rest: HUGEINT);
	BEGIN
		ASSERT((x = quotient * y + rest) & (ABS(rest) < ABS(y)));
		ASSERT((rest = 0) OR ((rest < 0) = (y < 0)))
	END Floors;

	PROCEDURE Division;
		VAR x, y: INTEGER;
	BEGIN
		ASSERT(((-7) DIV 2 = -4) & ((-7) MOD 2 = 1) & (7 DIV (-2) = -4) & (7 MOD (-2) = -1));
		ASSERT(((-7) DIV (-2) = 3) & ((-7) MOD (-2) = -1));
		(* A leading sign applies to the whole term. *)
		ASSERT((-7 DIV 2 = -3) & (-7 MOD 2 = -1)); i := 7; ASSERT((-i DIV 2 = -3) & (-i MOD 2 = -1));
		FOR x := -128 TO 127 DO
			s := SHORT(x); i := x * 255; l := LONG(x) * 16777215; h := LONG(l) * 7FFFFFFFH;
			FOR y := -9 TO 9 DO
				IF (y # 0) & ((x # -128) OR (y # -1)) THEN
					t := SHORT(y);
					Floors(s, t, s DIV t, s MOD t); Floors(i, y, i DIV y, i MOD y);
					Floors(l, y, l DIV y, l MOD y); Floors(h, y, h DIV y, h MOD y)
				END
			END;
			Floors(s, 1, s DIV 1, s MOD 1); Floors(s, 7, s DIV 7, s MOD 7); Floors(s, 64, s DIV 64, s MOD 64);
			Floors(s, -128, s DIV (-128), s MOD (-128)); Floors(s, 1000, s DIV 1000, s MOD 1000);
			Floors(i, 10, i DIV 10, i MOD 10); Floors(i, -4, i DIV (-4), i MOD (-4)); Floors(i, 32767, i DIV 32767, i MOD 32767);
			Floors(l, 3, l DIV 3, l MOD 3); Floors(l, -3, l DIV (-3), l MOD (-3)); Floors(l, 4096, l DIV 4096, l MOD 4096);
			Floors(l, MAX(LONGINT), l DIV MAX(LONGINT), l MOD MAX(LONGINT));
			Floors(l, MIN(LONGINT), l DIV MIN(LONGINT), l MOD MIN(LONGINT));
			Floors(h, 7, h DIV 7, h MOD 7); Floors(h, -10000000019, h DIV (-10000000019), h MOD (-10000000019));
			Floors(h, 4294967296, h DIV 4294967296, h MOD 4294967296)
		END;
		s := MIN(SHORTINT); t := -1; ASSERT((s DIV t = s) & (s MOD t = 0));
		i := MIN(INTEGER); j := -1; ASSERT((i DIV j = i) & (i MOD j = 0));
		l := MIN(LONGINT); m := -1; ASSERT((l DIV m = l) & (l MOD m = 0) & (l DIV (-1) = l) & (l MOD (-1) = 0));
		h := MIN(HUGEINT); k := -1; ASSERT((h DIV k = h) & (h MOD k = 0) & (h DIV (-1) = h) & (h DIV 3 = -3074457345618258603))
	END Division;

	PROCEDURE Functions;
	BEGIN
		s := 1; ASSERT(ASH(s, 20) = 100000H); i := -5; ASSERT((ASH(i, -1) = -3) & (ASH(i, 16) = -327680));
		FOR j := 0 TO 30 DO l := ASH(1, j); ASSERT((l > 0) & (ASH(l, -j) = 1) & (ASH(-l, -j) = -1)) END;
		ASSERT(ASH(1, 40) = 1099511627776); j := 64; ASSERT((ASH(l, j) = 0) & (ASH(-l, -j) = -1));
		h := 3; j := 40; ASSERT(ASH(h, j) = 3298534883328); ASSERT(ASH(ASH(h, j), -41) = 1);
		l := -1; ASSERT(ODD(l) & ~ODD(l - 1) & ODD(-3) & ~ODD(MIN(HUGEINT)));
		l := 12345678H; ASSERT((SHORT(l) = 5678H) & (SHORT(SHORT(l)) = 78H)); l := 0FFFFH; ASSERT(SHORT(l) = -1);
		l := 321; ASSERT(CHR(l) = "A"); s := -1; ASSERT(ORD(CHR(s)) = 255);
		ASSERT((SIZE(SHORTINT) = 1) & (SIZE(INTEGER) = 2) & (SIZE(LONGINT) = 4) & (SIZE(SET) = 4) & (SIZE(REAL) = 4))
	END Functions;

	PROCEDURE Literals;
		CONST Product = 1000 * 1000; Beyond = MAX(LONGINT) + 1;
	BEGIN
		l := 0FFFFFFFFH; ASSERT(l = -1); l := 80000000H; ASSERT(l = MIN(LONGINT)); h := 0FFFFFFFFH; ASSERT(h = -1);
		l := 0FFFFH; ASSERT(l = 65535); h := 100000000H; ASSERT(h = 4294967296); h := 0FFFFFFFFFFFFFFFFH; ASSERT(h = -1);
		l := Product; ASSERT(l = 1000000); h := Beyond; ASSERT(h = 2147483648);
		l := -2147483648; ASSERT(l = MIN(LONGINT)); h := -9223372036854775807 - 1; ASSERT(h = MIN(HUGEINT));
		l := 2 + 3 * 4 - 10 DIV 3 * 2; ASSERT(l = 8); m := 10; ASSERT(m - 3 - 2 = 5); ASSERT(m * 3 DIV 4 MOD 4 = 3)
	END Literals;

BEGIN
	Wrapping; Division; Functions; Literals
END Integers.
