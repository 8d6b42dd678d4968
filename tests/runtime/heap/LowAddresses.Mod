(* test: run --address-bits 32 *)
(* Module variables, the heap and all stacks can be reached through a LONGINT. *)
MODULE LowAddresses;

IMPORT SYSTEM, Out;

TYPE
	Prober = OBJECT
	VAR field: LONGINT;
	BEGIN {ACTIVE}
		Check(field);
		CheckLocal
	END Prober;

VAR
	small: LONGINT;
	mapped: ARRAY 10000000 OF LONGINT;
	large: POINTER TO ARRAY OF LONGINT;
	prober: Prober;

	PROCEDURE Check(VAR variable: LONGINT);
	VAR address: LONGINT;
	BEGIN
		address := SYSTEM.ADR(variable);
		SYSTEM.PUT32(address, 7);
		Out.Int(variable, 0)
	END Check;

	PROCEDURE CheckLocal;
	VAR local: LONGINT;
	BEGIN
		Check(local)
	END CheckLocal;

BEGIN
	Check(small);
	Check(mapped[9999999]);
	NEW(large, 20000000);
	Check(large[19999999]);
	CheckLocal;
	NEW(prober)
END LowAddresses.
