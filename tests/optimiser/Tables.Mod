(* test: run *)
(* A CASE that only chooses constants, with and without ELSE, for values on and between its labels. *)
MODULE Tables;

VAR
	complement: PROCEDURE (base: CHAR): CHAR;
	weigh: PROCEDURE (x: SHORTINT): LONGREAL;
	i: LONGINT;
	base: CHAR;
	expected: LONGREAL;

	PROCEDURE Complement(base: CHAR): CHAR;
	BEGIN
		CASE base OF "A": RETURN "T" | "C": RETURN "G" | "G": RETURN "C" | "T": RETURN "A" END (* TRAP no CASE arm *)
	END Complement;

	PROCEDURE Weigh(x: SHORTINT): LONGREAL;
	VAR
		weight: LONGREAL;
		count: HUGEINT;
	BEGIN
		CASE x OF
		| MIN(SHORTINT): weight := 0.5; count := -1
		| -3..2: weight := 2; count := 5000000000
		| 100, MAX(SHORTINT): weight := -4; count := 3
		ELSE weight := 1; count := 7
		END;
		RETURN weight * count
	END Weigh;

BEGIN
	complement := Complement;
	weigh := Weigh;
	FOR i := MIN(SHORTINT) TO MAX(SHORTINT) DO
		IF i = MIN(SHORTINT) THEN expected := -0.5
		ELSIF (i >= -3) & (i <= 2) THEN expected := 1.0D10
		ELSIF (i = 100) OR (i = MAX(SHORTINT)) THEN expected := -12
		ELSE expected := 7
		END;
		ASSERT(weigh(SHORT(SHORT(i))) = expected)
	END;
	ASSERT((complement("A") = "T") & (complement("C") = "G") & (complement("G") = "C") & (complement("T") = "A"));
	base := complement("D")
END Tables.
