(* test: run --dialect 2004 *)
(* DIV and MOD by zero trap at each width, even where nothing uses the result. *)
MODULE Zero;

VAR s: SHORTINT; i: INTEGER; l, way, survived: LONGINT; h: HUGEINT;

	PROCEDURE Try;
		VAR unused: HUGEINT;
	BEGIN
		CASE way OF
			0: s := 1 DIV s (* TRAP division by zero *)
		|	1: i := 1 MOD i (* TRAP division by zero *)
		|	2: l := l DIV l (* TRAP division by zero *)
		|	3: h := 0 MOD h (* TRAP division by zero *)
		|	4: unused := way DIV l (* TRAP division by zero *)
		|	5: l := 0; l := way MOD l * 0 (* TRAP division by zero *)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	FOR way := 0 TO 5 DO Try END;
	ASSERT(survived = 0);
	(* A loop that does not run divides nothing. *)
	FOR way := 1 TO survived DO h := 1 DIV l END;
	h := 1 DIV h (* TRAP division by zero *)
END Zero.
