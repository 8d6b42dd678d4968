(* test: run status=0 *)
(* A trap releases the monitors entered since the FINALLY, keeps the others, and leaves the status alone. *)
MODULE Finally;

IMPORT Out, Runtime;

TYPE
	Lock = OBJECT
		PROCEDURE Around(action: PROCEDURE);
		BEGIN {EXCLUSIVE}
			action
		END Around;
	END Lock;

VAR
	outer, inner: Lock;
	depth: LONGINT;

	PROCEDURE Descend;
	BEGIN
		INC(depth);
		Descend;
		DEC(depth)
	END Descend;

	PROCEDURE Attempt;
	BEGIN
		inner.Around(Descend) (* TRAP stack overflow *)
	FINALLY
		ASSERT(Runtime.Holds(outer) & ~Runtime.Holds(inner));
		Out.String("recovered ")
	END Attempt;

BEGIN
	NEW(outer);
	NEW(inner);
	outer.Around(Attempt);
	outer.Around(Attempt)
END Finally.
