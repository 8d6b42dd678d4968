(* test: run *)
(* REAL and LONGREAL follow IEEE 754, each in its own precision. *)
MODULE Reals;

VAR x, y: REAL; d, e, zero, nan, infinity: LONGREAL; i, j: INTEGER; l: LONGINT; h: HUGEINT;

	PROCEDURE Mean(a: SHORTINT; b: REAL; c: HUGEINT; d: LONGREAL): LONGREAL;
	BEGIN
		RETURN (a + b + c + d) / 4
	END Mean;

	PROCEDURE Widened(n: LONGINT): REAL;
	BEGIN
		RETURN n
	END Widened;

BEGIN
	x := 16777216; ASSERT(x + 1 = x); d := x; ASSERT(d + 1 # d);
	l := 16777217; ASSERT(Widened(l) = 16777216); d := l; ASSERT(d = 16777217);
	x := 0.1; d := 0.1D0; ASSERT(x # d); ASSERT(x = SHORT(d)); ASSERT(x = 0.1); ASSERT(LONG(x) > d);
	d := 0.1D0; e := 0.2D0; ASSERT(d + e # 0.3D0); ASSERT((d + e) + 0.3D0 # d + (e + 0.3D0));
	i := 7; j := 2; ASSERT(i / j = 3.5); ASSERT(7 / 2 = 3.5); x := 1; ASSERT(x / 3 # 1.0D0 / 3);
	ASSERT(Mean(1, 2, 3, 4) = 2.5); ASSERT((1.5E2 = 150) & (15.E-1 = 1.5) & (1.0D+2 = 100));
	x := -0.5; ASSERT((ENTIER(x) = -1) & (ENTIER(-x) = 0) & (ENTIER(-0.5) = -1) & (ABS(x) = 0.5));
	x := -3; ASSERT(ENTIER(x) = -3); d := 2147483647.9D0; ASSERT((ENTIER(d) = MAX(LONGINT)) & (ENTIER(-d) = MIN(LONGINT)));
	d := 1.0D18; h := ENTIERH(d); ASSERT(h = 1000000000000000000); e := h; ASSERT(e = d);
	h := MAX(HUGEINT); x := h; ASSERT(x = 9223372036854775808.0);
	x := MAX(REAL); ASSERT((x * 2 > x) & (MIN(REAL) = -x) & (MAX(LONGREAL) > 1.7D308) & (MIN(LONGREAL) < -1.7D308));
	d := 4.9D-324; ASSERT((d > 0) & (d / 2 = 0));

	infinity := 1 / zero; nan := zero / zero;
	ASSERT((infinity > MAX(LONGREAL)) & (1 / (-zero) = -infinity) & (-zero = zero) & (1 / ABS(-zero) > 0));
	ASSERT((nan # nan) & ~(nan = nan) & ~(nan < 0) & ~(nan >= 0) & ~(nan > 0) & ~(nan <= 0));
	ASSERT((nan * 0 # 0) & (infinity - infinity # 0) & (1 / (-zero + 0) > 0));
	i := 0; WHILE ~(nan >= 0) & (i < 3) DO INC(i) END; ASSERT(i = 3);
	y := 0; FOR i := 1 TO 10 DO y := y + 0.1 END; ASSERT(y > 1);
	d := 0; FOR i := 1 TO 10 DO d := d + 0.1D0 END; ASSERT(d < 1)
END Reals.
