(* test: run status=5 *)
(* Any activity can end the program with a status. The handlers run, and the output is flushed. *)
MODULE Exiting;

IMPORT Out, Runtime;

TYPE
	Quitter = OBJECT
	BEGIN {ACTIVE}
		Runtime.Exit(5)
	END Quitter;

VAR quitter: Quitter;

	PROCEDURE Handler;
	BEGIN
		Out.String("handled")
	END Handler;

BEGIN
	Runtime.OnTermination(Handler);
	NEW(quitter);
	NEW(quitter);
	LOOP END
END Exiting.
