(* A type with operators, for Operators.Mod. *)
MODULE Fractions;

TYPE Fraction* = RECORD above*, below*: SIGNED64 END;

	PROCEDURE Of*(above, below: SIGNED64): Fraction;
	BEGIN
		RESULT.above := above; RESULT.below := below;
		RETURN RESULT
	END Of;

	OPERATOR "+"*(CONST a, b: Fraction): Fraction;
	BEGIN
		RETURN Of(a.above * b.below + b.above * a.below, a.below * b.below)
	END "+";

	OPERATOR "*"*(CONST a, b: Fraction): Fraction;
	BEGIN
		RETURN Of(a.above * b.above, a.below * b.below)
	END "*";

	OPERATOR "*"*(n: SIGNED64; CONST a: Fraction): Fraction;
	BEGIN
		RETURN Of(n * a.above, a.below)
	END "*";

	OPERATOR "-"*(CONST a: Fraction): Fraction;
	BEGIN
		RETURN Of(-a.above, a.below)
	END "-";

	OPERATOR "-"*(CONST a, b: Fraction): Fraction;
	BEGIN
		RETURN a + -b
	END "-";

	OPERATOR "="*(CONST a, b: Fraction): BOOLEAN;
	BEGIN
		RETURN a.above * b.below = b.above * a.below
	END "=";

	OPERATOR "<"*(CONST a, b: Fraction): BOOLEAN;
	BEGIN
		RETURN (a - b).above < 0
	END "<";

	OPERATOR ":="*(VAR a: Fraction; n: SIGNED64);
	BEGIN
		a.above := n; a.below := 1
	END ":=";

	OPERATOR "ABS"*(CONST a: Fraction): Fraction;
	BEGIN
		RETURN Of(ABS(a.above), a.below)
	END "ABS";

END Fractions.
