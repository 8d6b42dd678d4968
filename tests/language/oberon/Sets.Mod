(* test: run *)
(* The operators and constructors of SET. *)
MODULE Sets;

CONST Low = {0 .. 7}; Even = {0, 2, 4, 6, 8}; All = -{};

VAR a, b: SET; i, j, k: SHORTINT; h: HUGEINT; table: ARRAY 2 OF SET;

BEGIN
	a := Low; b := Even;
	ASSERT((a + b = {0 .. 8}) & (a - b = {1, 3, 5, 7}) & (a * b = {0, 2, 4, 6}) & (a / b = {1, 3, 5, 7, 8}));
	ASSERT((Low + Even = a + b) & (Low - Even = a - b) & (Low * Even = a * b) & (Low / Even = a / b));
	ASSERT((-a = {8 .. 31}) & (All = {MIN(SET) .. MAX(SET)}) & (-a * b = -(a * b)) & (a + b * {8} = {0 .. 8}));
	FOR i := 0 TO 31 DO
		FOR j := 0 TO 31 DO
			a := {i .. j};
			FOR k := 0 TO 31 DO ASSERT((k IN a) = ((i <= k) & (k <= j))) END
		END
	END;
	h := 31; a := {}; INCL(a, h); INCL(a, h); ASSERT((a = {31}) & (h IN a) & (a # {}));
	EXCL(a, 0); EXCL(a, h); ASSERT(a = {});
	i := 3; a := {i, 10, i + 1 .. i * 2, 30 .. h}; ASSERT(a = {3 .. 6, 10, 30, 31});
	INCL(table[i - 2], i); ASSERT((table[0] = {}) & (table[1] = {3}))
END Sets.
