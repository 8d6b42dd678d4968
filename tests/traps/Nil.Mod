(* test: run --dialect 2004 *)
(* Every way through NIL traps, however far from it the access would land. *)
MODULE Nil;

DEFINITION Task;
	PROCEDURE Run;
END Task;

TYPE
	Huge = RECORD gap: ARRAY 1500000000 OF CHAR; far: LONGINT END;
	Small = RECORD n: LONGINT END;
	Larger = RECORD (Small) END;
	Worker = OBJECT IMPLEMENTS Task;
		PROCEDURE Run;
		END Run;
	END Worker;

VAR
	huge: POINTER TO Huge; small: POINTER TO Small; fixed: POINTER TO ARRAY 1000000000 OF INTEGER;
	open: POINTER TO ARRAY OF CHAR; worker: Worker; plain: PROCEDURE; delegate: PROCEDURE {DELEGATE};
	copy: Small; n, way, survived: LONGINT;

	PROCEDURE Ignore(VAR n: LONGINT);
	END Ignore;

	PROCEDURE Try;
		VAR unused: LONGINT;
	BEGIN
		CASE way OF
			0: small.n := 1 (* TRAP NIL access *)
		|	1: unused := small.n (* TRAP NIL access *)
		|	2: n := huge.far (* TRAP NIL access *)
		|	3: huge.gap[way * 400000000] := "x" (* TRAP NIL access *)
		|	4: fixed[999999999] := 1 (* TRAP NIL access *)
		|	5: n := LEN(open^) (* TRAP NIL access *)
		|	6: open[0] := "x" (* TRAP NIL access *)
		|	7: Ignore(small.n) (* TRAP NIL access *)
		|	8: Ignore(huge.far) (* TRAP NIL access *)
		|	9: copy := small^ (* TRAP NIL access *)
		|	10: worker.Run (* TRAP NIL access *)
		|	11: Task(worker).Run (* TRAP NIL access *)
		|	12: plain (* TRAP NIL access *)
		|	13: delegate (* TRAP NIL access *)
		|	14: delegate := worker.Run (* TRAP NIL access *)
		|	15: COPY("text", open^) (* TRAP NIL access *)
		|	16: IF small^ IS Larger THEN n := 0 END (* TRAP NIL access *)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	FOR way := 0 TO 16 DO Try END;
	ASSERT(survived = 0);
	huge.far := 1 (* TRAP NIL access *)
END Nil.
