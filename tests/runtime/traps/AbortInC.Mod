(* test: run status=70 *)
MODULE AbortInC;

IMPORT Out;

	PROCEDURE {C} Abort EXTERN "abort";

BEGIN
	Out.String("before");
	Abort (* TRAP trap: abort in C code *)
END AbortInC.
