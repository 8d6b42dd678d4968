(* test: run --address-bits 32 status=70 *)
(* When addresses are scarce, the lack of a stack is a trap of the activity that starts another. *)
MODULE TooManyActivities;

TYPE
	Server = OBJECT
	VAR wanted: BOOLEAN;
	BEGIN {ACTIVE, EXCLUSIVE}
		AWAIT(wanted)
	END Server;

VAR server: Server;

BEGIN
	LOOP
		NEW(server) (* TRAP trap: out of memory *)
	END
END TooManyActivities.
