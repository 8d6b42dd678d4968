(* test: run --dialect 2019 status=0 *)
(* A trap in a callback unwinds through C to the FINALLY, and its backtrace goes on past the C frames. *)
MODULE TrapInCallback;

IMPORT Out, Runtime;

TYPE Comparison = PROCEDURE {C} (VAR left, right: SIGNED32): SIGNED32;

VAR numbers: ARRAY 2 OF SIGNED32;

	PROCEDURE {C} Sort(VAR numbers: ARRAY OF SIGNED32; count, size: SIZE; compare: Comparison) EXTERN "qsort";

	PROCEDURE {C} Compare(VAR left, right: SIGNED32): SIGNED32;
	BEGIN
		RETURN left DIV right (* TRAP division by zero *)
	END Compare;

	PROCEDURE Attempt;
	BEGIN
		Sort(numbers, 2, 4, Compare) (* TRAP at TrapInCallback.Attempt *)
	FINALLY
		Out.String("recovered ")
	END Attempt;

BEGIN
	Attempt;
	Runtime.Sleep(1000000);
	Attempt
END TrapInCallback.
