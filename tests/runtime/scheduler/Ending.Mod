(* test: run *)
(* The program outlives the main activity for a timer, but not for an idle server or a background service. *)
MODULE Ending;

IMPORT Out, Runtime;

TYPE
	Server = OBJECT
	VAR wanted: BOOLEAN;
	BEGIN {ACTIVE, EXCLUSIVE}
		AWAIT(wanted)
	END Server;

	Service = OBJECT
	BEGIN {ACTIVE}
		Runtime.SetBackground(TRUE);
		LOOP Runtime.Sleep(1000000) END
	END Service;

	Sleeper = OBJECT
	BEGIN {ACTIVE}
		Runtime.Sleep(20000000);
		Out.String(" sleeper")
	END Sleeper;

VAR
	server: Server;
	service: Service;
	sleeper: Sleeper;

	PROCEDURE First;
	BEGIN
		Out.String(" first")
	END First;

	PROCEDURE Second;
	BEGIN
		Out.String(" second")
	END Second;

BEGIN
	Runtime.OnTermination(First);
	Runtime.OnTermination(Second);
	Out.String("main");
	NEW(server);
	NEW(service);
	NEW(sleeper)
END Ending.
