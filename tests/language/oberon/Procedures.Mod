(* test: run *)
(* Nesting, recursion, procedure values, long parameter lists and fresh locals. *)
MODULE Procedures;

TYPE
	Step = PROCEDURE (n: LONGINT): LONGINT;
	State = PROCEDURE (VAR n: LONGINT): State;
	Small = RECORD a: CHAR; b: REAL; c: SHORTINT END;
	Large = RECORD words: ARRAY 100 OF HUGEINT; small: Small END;

VAR steps: ARRAY 2 OF Step; state: State; n: LONGINT; small: Small; large: Large; x: REAL;

	PROCEDURE Double(n: LONGINT): LONGINT;
	BEGIN
		RETURN 2 * n
	END Double;

	PROCEDURE Square(n: LONGINT): LONGINT;
	BEGIN
		RETURN n * n
	END Square;

	PROCEDURE Twice(step: Step; n: LONGINT): LONGINT;
	BEGIN
		RETURN step(step(n))
	END Twice;

	PROCEDURE Halve(VAR n: LONGINT): State;
	BEGIN
		n := n DIV 2;
		IF n = 1 THEN RETURN NIL ELSIF ODD(n) THEN RETURN Triple ELSE RETURN Halve END
	END Halve;

	PROCEDURE Triple(VAR n: LONGINT): State;
	BEGIN
		n := 3 * n + 1;
		RETURN Halve
	END Triple;

	(* Each local procedure sees the variables of the call that it belongs to. *)
	PROCEDURE Outer(depth: LONGINT; VAR trail: HUGEINT);
		VAR mine: LONGINT;

		PROCEDURE Note;
		BEGIN
			trail := trail * 10 + mine
		END Note;

		PROCEDURE Middle(again: BOOLEAN);
			VAR added: LONGINT;

			PROCEDURE Inner;
			BEGIN
				IF again THEN Middle(FALSE) ELSIF depth > 1 THEN Outer(depth - 1, trail) END;
				INC(mine, added); Note
			END Inner;

		BEGIN
			IF again THEN added := 2 ELSE added := 1 END;
			Inner
		END Middle;

	BEGIN
		mine := depth; Middle(TRUE)
	END Outer;

	PROCEDURE IsEven(n: LONGINT): BOOLEAN;
		VAR calls: LONGINT; result: BOOLEAN;

		PROCEDURE Even(n: LONGINT): BOOLEAN;
		BEGIN
			INC(calls);
			RETURN (n = 0) OR Odd(n - 1)
		END Even;

		PROCEDURE Odd(n: LONGINT): BOOLEAN;
		BEGIN
			RETURN (n # 0) & Even(n - 1)
		END Odd;

	BEGIN
		result := Even(n); ASSERT(calls = n DIV 2 + 1);
		RETURN result
	END IsEven;

	PROCEDURE Many(a: SHORTINT; b: REAL; c: CHAR; d: LONGREAL; e: INTEGER; f: Small; g: BOOLEAN; h: HUGEINT; i: ARRAY OF CHAR;
		j: SET; VAR k: REAL; l, m, n, o, p, q, r, s: REAL; t: SHORTINT; u: CHAR; v: Large; w: Step; y: INTEGER): Large;
	BEGIN
		ASSERT((a = -1) & (b = 2.5) & (c = 0FFX) & (d = -4) & (e = -5) & (f.c = -6) & g & (h = -8) & (i = "nine") & (j = {31}));
		ASSERT((l = 1) & (m = 2) & (n = 3) & (o = 4) & (p = 5) & (q = 6) & (r = 7) & (s = 8));
		ASSERT((t = -128) & (u = 80X) & (w(y) = -600));
		k := 11; v.words[99] := h; v.small := f;
		RETURN v
	END Many;

	PROCEDURE Fresh;
		VAR i: LONGINT; large: Large; step: Step; set: SET; d: LONGREAL; b: BOOLEAN;
	BEGIN
		ASSERT((i = 0) & (step = NIL) & (set = {}) & (d = 0) & ~b & (large.small.b = 0));
		FOR i := 0 TO 99 DO ASSERT(large.words[i] = 0); large.words[i] := -1 END;
		step := Double; set := {1}; d := 1; b := TRUE; large.small.b := 1
	END Fresh;

BEGIN
	steps[0] := Double; steps[1] := Square;
	ASSERT((Twice(steps[0], 3) = 12) & (Twice(Square, 3) = 81) & (steps[1](steps[0](2)) = 16));
	ASSERT((steps[0] = Double) & (steps[0] # steps[1]) & (state = NIL));
	n := 54; state := Halve; WHILE state # NIL DO state := state(n); INC(large.words[0]) END; ASSERT(large.words[0] = 112);
	Outer(3, large.words[1]); ASSERT(large.words[1] = 243546);
	ASSERT(IsEven(1000) & ~IsEven(77));
	small.c := -6;
	large := Many(-1, 2.5, 0FFX, -4, -5, small, TRUE, -8, "nine", {31}, x, 1, 2, 3, 4, 5, 6, 7, 8, -128, 80X, large, Double, -300);
	ASSERT((x = 11) & (large.words[0] = 112) & (large.words[99] = -8) & (large.small.c = -6));
	FOR n := 1 TO 3 DO Fresh END
END Procedures.
