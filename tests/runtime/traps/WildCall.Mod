(* test: run status=70 *)
MODULE WildCall;

IMPORT SYSTEM;

TYPE Handler = PROCEDURE;

VAR
	handler: Handler;
	address: HUGEINT;

BEGIN
	address := 10000H;
	handler := SYSTEM.VAL(Handler, address);
	handler (* TRAP trap: call of the invalid address 010000H *)
END WildCall.
