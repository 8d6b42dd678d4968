(* test: run status=70 *)
MODULE FaultInC;

VAR length: HUGEINT;

	PROCEDURE {C} Length(address: HUGEINT): HUGEINT EXTERN "strlen";

BEGIN
	length := Length(0) (* TRAP trap: NIL access in C code *)
END FaultInC.
