(* test: run status=70 *)
MODULE MainEndsAtOnce;

IMPORT Out, Runtime;

TYPE
	Spinner = OBJECT
	BEGIN {ACTIVE}
		LOOP END
	END Spinner;

VAR spinner: Spinner;

	PROCEDURE Handler;
	BEGIN
		Out.String("no handler runs after a trap in the main activity")
	END Handler;

BEGIN
	Runtime.OnTermination(Handler);
	NEW(spinner);
	HALT(30) (* TRAP HALT(30) *)
END MainEndsAtOnce.
