(* test: run --command Start *)
(* A command runs after the module's body, and activities that it starts outlive it. *)
MODULE Starting;

IMPORT Out;

TYPE
	Latecomer = OBJECT
	BEGIN {ACTIVE}
		Announce
	END Latecomer;

VAR started: BOOLEAN;

	PROCEDURE Announce;
	BEGIN {EXCLUSIVE}
		AWAIT(started);
		Out.String("activity"); Out.Ln
	END Announce;

	PROCEDURE Start*(parameters: PTR): PTR;
		VAR latecomer: Latecomer;
	BEGIN {EXCLUSIVE}
		NEW(latecomer); started := TRUE;
		Out.String("command"); Out.Ln;
		RETURN NIL
	END Start;

BEGIN
	Out.String("body"); Out.Ln
END Starting.
