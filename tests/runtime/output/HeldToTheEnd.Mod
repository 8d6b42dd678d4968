(* test: run *)
(* Output that an activity holds back is written when that activity ends, not only when the program does. *)
MODULE HeldToTheEnd;

IMPORT Out, Runtime;

TYPE
	Holder = OBJECT
	BEGIN {ACTIVE}
		Runtime.HoldOutput;
		Out.String("held");
		Out.Ln;
		Runtime.OnTermination(Finish)
	END Holder;

VAR holder: Holder;

	PROCEDURE Finish;
	BEGIN
		Out.String("last");
		Out.Ln
	END Finish;

BEGIN
	NEW(holder)
END HeldToTheEnd.
