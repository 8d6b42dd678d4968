(* test: error --dialect 2019 *)
MODULE Operators;

TYPE Pair = RECORD a, b: INTEGER END;

VAR pair: Pair; i: INTEGER;

OPERATOR "%"(a, b: Pair): Pair; END "%"; (* ERROR no operator that can be declared *)
OPERATOR "*"(a: Pair): Pair; END "*"; (* ERROR cannot have 1 operand *)
OPERATOR "="(a, b: Pair): Pair; END "="; (* ERROR must give a BOOLEAN *)
OPERATOR "-"(a: Pair); END "-"; (* ERROR must have a result *)
OPERATOR ":="(VAR a: Pair; b: CHAR): Pair; END ":="; (* ERROR cannot have a result *)
OPERATOR "+"(a, b: CHAR): CHAR; END "+"; (* ERROR a type that this module declares *)
OPERATOR "[]"(a: Pair; index: INTEGER); END "[]";
OPERATOR "[]"(a: Pair; row, column: INTEGER): INTEGER; END "[]";

PROCEDURE Outer;
	OPERATOR "/"(a, b: Pair): Pair; END "/"; (* ERROR local to a procedure *)
END Outer;

BEGIN
	pair := pair + pair; (* ERROR cannot apply `+` to a Pair and a Pair *)
	i := pair["a"]; (* ERROR fitting OPERATOR *)
	pair[0] := 1; (* ERROR reads and cannot store *)
	i := pair[0] (* ERROR has no result *)
END Operators.
