(* test: run --dialect 2019 *)
(* A choice between two compared reals keeps the sign of zero and treats NaN as the comparison says. *)
MODULE Extrema;

IMPORT SYSTEM;

VAR
	smaller, larger: PROCEDURE (x, y: FLOAT64): FLOAT64;
	nan, minusZero: FLOAT64;

	PROCEDURE Smaller(x, y: FLOAT64): FLOAT64;
	BEGIN
		IF y < x THEN x := y END;
		RETURN x
	END Smaller;

	PROCEDURE Larger(x, y: FLOAT64): FLOAT64;
	BEGIN
		IF y > x THEN x := y END;
		RETURN x
	END Larger;

	PROCEDURE Expect(x, y, least, greatest: FLOAT64);
	BEGIN
		ASSERT(SYSTEM.VAL(SIGNED64, smaller(x, y)) = SYSTEM.VAL(SIGNED64, least));
		ASSERT(SYSTEM.VAL(SIGNED64, larger(x, y)) = SYSTEM.VAL(SIGNED64, greatest))
	END Expect;

BEGIN
	smaller := Smaller;
	larger := Larger;
	nan := SYSTEM.VAL(FLOAT64, SIGNED64(7FF8000000000000H));
	minusZero := SYSTEM.VAL(FLOAT64, MIN(SIGNED64));
	Expect(1, 2, 1, 2);
	Expect(2, 1, 1, 2);
	Expect(1, nan, 1, 1);
	Expect(nan, 1, nan, nan);
	Expect(0, minusZero, 0, 0);
	Expect(minusZero, 0, minusZero, minusZero)
END Extrema.
