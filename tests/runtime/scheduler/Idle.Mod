(* test: run --dialect 2019 *)
(* While all activities wait, no thread of the program wakes. *)
MODULE Idle;

IMPORT Out, Runtime;

TYPE
	Usage = RECORD
		others: ARRAY 16 OF SIGNED64;
		voluntarySwitches, involuntarySwitches: SIGNED64
	END;

	Server = OBJECT
	VAR wanted: BOOLEAN;
	BEGIN {ACTIVE, EXCLUSIVE}
		AWAIT(wanted)
	END Server;

VAR
	before, after: Usage;
	server: Server;

	PROCEDURE {C} GetUsage(who: SIGNED32; VAR usage: Usage): SIGNED32 EXTERN "getrusage";

BEGIN
	NEW(server);
	Runtime.Sleep(20000000);
	ASSERT(GetUsage(0, before) = 0);
	Runtime.Sleep(300000000);
	ASSERT(GetUsage(0, after) = 0);
	ASSERT(after.voluntarySwitches - before.voluntarySwitches < 40);
	Out.String("slept")
END Idle.
