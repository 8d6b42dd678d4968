(* test: run status=70 *)
(* A trap in a condition ends the waiter, and not the activity that evaluated it. *)
MODULE ConditionTraps;

IMPORT Out;

TYPE
	Victim = OBJECT
	BEGIN {ACTIVE}
		Wait (* TRAP (ConditionTraps.Victim) *)
	END Victim;

VAR
	waiting, armed: BOOLEAN;
	victim: Victim;

	PROCEDURE Ready(): BOOLEAN;
	BEGIN
		IF armed THEN
			armed := FALSE;
			HALT(50) (* TRAP HALT(50) *)
		END;
		RETURN FALSE
	END Ready;

	PROCEDURE Wait;
	BEGIN {EXCLUSIVE}
		waiting := TRUE;
		AWAIT(Ready()); (* TRAP at ConditionTraps.Wait *)
		Out.String("never")
	END Wait;

BEGIN
	NEW(victim);
	BEGIN {EXCLUSIVE}
		AWAIT(waiting);
		armed := TRUE
	END;
	BEGIN {EXCLUSIVE} Out.String("main goes on") END
END ConditionTraps.
