(* test: run *)
(* Tests of one value against several constants give what they say, however they pair up. *)
MODULE Intervals;

IMPORT Hide;

VAR hits: LONGINT;

	PROCEDURE Hit;
	BEGIN {EXCLUSIVE}
		INC(hits)
	END Hit;

	PROCEDURE Three*(x: LONGINT);
	BEGIN
		IF (x >= 0) & (x <= 100) & (x >= 10) THEN Hit END
	END Three;

	PROCEDURE Four*(x: LONGINT);
	BEGIN
		IF (x < -5) OR (x > 120) OR (x < 20) OR (x > 29) THEN RETURN END;
		Hit
	END Four;

	PROCEDURE Count(test: PROCEDURE (x: LONGINT)): LONGINT;
	VAR x: LONGINT;
	BEGIN
		hits := 0;
		FOR x := Hide.Number(-200) TO 200 DO test(x) END;
		RETURN hits
	END Count;

BEGIN
	ASSERT(Count(Three) = 91);
	ASSERT(Count(Four) = 10)
END Intervals.
