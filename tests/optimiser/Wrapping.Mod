(* test: run *)
(* What the optimiser concludes about integers also holds where they wrap. *)
MODULE Wrapping;

IMPORT Hide;

CONST Greatest = MAX(LONGINT); Least = MIN(LONGINT);

VAR visits: POINTER TO ARRAY OF LONGINT;

	PROCEDURE Grows*(x: LONGINT): BOOLEAN;
	BEGIN
		RETURN (x > 0) & (x + 1 > x)
	END Grows;

	PROCEDURE HasMagnitude*(x: LONGINT): BOOLEAN;
	BEGIN
		RETURN (x < 0) & ((-x > 0) OR (ABS(x) >= 0))
	END HasMagnitude;

	PROCEDURE Middle*(low, high: LONGINT): LONGINT;
	BEGIN
		ASSERT((0 <= low) & (low <= high));
		RETURN (low + high) DIV 2
	END Middle;

	PROCEDURE Widened*(x: LONGINT): HUGEINT;
	BEGIN
		RETURN LONG(x + 5)
	END Widened;

	PROCEDURE Iterations*(first, last: LONGINT): LONGINT;
	VAR i, count: LONGINT;
	BEGIN
		FOR i := first TO last DO INC(count) END;
		FOR i := first TO last BY 4 DO INC(count, 100) END;
		RETURN count
	END Iterations;

	(* The counter steps over its limit, wraps, and comes round to it again. *)
	PROCEDURE Laps*(limit: SHORTINT): LONGINT;
	VAR i: SHORTINT; negative: LONGINT;
	BEGIN
		i := 0;
		WHILE i < limit DO
			IF i < 0 THEN INC(negative) END;
			INC(i, 3)
		END;
		RETURN negative
	END Laps;

	PROCEDURE VisitLaps*(VAR a: ARRAY OF LONGINT; limit: SHORTINT);
	VAR i: SHORTINT;
	BEGIN
		i := 0;
		WHILE i < limit DO INC(a[LONG(LONG(i)) + 128]); INC(i, 3) END
	END VisitLaps;

	PROCEDURE VisitRing*(VAR a: ARRAY OF LONGINT; n: LONGINT);
	VAR i: LONGINT; j: UNSIGNED8;
	BEGIN
		FOR i := 1 TO n DO a[j] := i; INC(j) END
	END VisitRing;

	(* A module's body is optimised less than a procedure. *)
	PROCEDURE Check*;
	BEGIN
		ASSERT(Grows(Hide.Number(Greatest - 1)) & ~Grows(Hide.Number(Greatest)));
		ASSERT(HasMagnitude(Hide.Number(Least + 1)) & ~HasMagnitude(Hide.Number(Least)));
		ASSERT(Middle(Hide.Number(Greatest - 2), Hide.Number(Greatest)) = -2);
		ASSERT(Widened(Hide.Number(Greatest)) = Least + 4);
		ASSERT(Iterations(Hide.Number(Greatest - 9), Hide.Number(Greatest)) = 310);
		ASSERT(Iterations(Hide.Number(Least), Hide.Number(Least + 1)) = 102);
		ASSERT(Iterations(Hide.Number(Greatest), Hide.Number(Least)) = 0);
		ASSERT(Laps(SHORT(SHORT(Hide.Number(127)))) = 86);
		NEW(visits, Hide.Number(1000));
		VisitLaps(visits^, SHORT(SHORT(Hide.Number(127)))); ASSERT((visits[0] = 1) & (visits[1] = 1) & (visits[257] = 0));
		VisitRing(visits^, Hide.Number(300)); ASSERT((visits[0] = 257) & (visits[256] = 0))
	END Check;

BEGIN
	Check
END Wrapping.
