(* test: run *)
(* A CASE without ELSE traps at its head when no label matches. *)
MODULE Case;

VAR n: LONGINT;

BEGIN
	n := 3;
	CASE n OF (* TRAP no CASE arm *)
		0, 1: n := 1
	|	2: n := 2
	|	4 .. 9: n := 3
	END
END Case.
