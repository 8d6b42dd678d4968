(* test: run status=3 *)
MODULE ExitInC;

IMPORT Out;

	PROCEDURE {C} Exit(status: LONGINT) EXTERN "exit";

BEGIN
	Out.String("flushed");
	Exit(3)
END ExitInC.
