(* test: run *)
MODULE Trap;

VAR table: ARRAY 4 OF LONGINT;

PROCEDURE Element(index: LONGINT): LONGINT;
BEGIN
	RETURN table[index] (* TRAP index *)
END Element;

PROCEDURE Sum(count: LONGINT): LONGINT;
BEGIN
	IF count = 0 THEN RETURN 0 END;
	RETURN Element(4 - count + table[0]) + Sum(count - 1) (* sum *)
END Sum;

BEGIN
	table[0] := 2;
	table[1] := Sum(4) (* start *)
END Trap.
