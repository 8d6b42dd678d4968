(* test: run status=70 *)
MODULE WildMove;

IMPORT SYSTEM;

VAR
	buffer: ARRAY 1000 OF CHAR;
	length: LONGINT;

BEGIN
	length := LEN(buffer);
	SYSTEM.MOVE(10000H, SYSTEM.ADR(buffer), length) (* TRAP trap: access to the invalid address *)
END WildMove.
