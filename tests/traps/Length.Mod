(* test: run --dialect 2004 env:AOC_HEAP_MAX=64M *)
(* NEW traps on a negative length, and on a size beyond the heap or beyond 64 bits. It leaves its variable alone. *)
MODULE Length;

VAR
	line: POINTER TO ARRAY OF HUGEINT; plane: POINTER TO ARRAY OF ARRAY OF CHAR;
	space: POINTER TO ARRAY OF ARRAY OF ARRAY OF LONGINT; large: POINTER TO RECORD data: ARRAY 100000000 OF CHAR END;
	minusOne: SHORTINT; way, survived: LONGINT; one: HUGEINT;

	PROCEDURE Try;
	BEGIN
		CASE way OF
			0: NEW(line, minusOne) (* TRAP negative array length *)
		|	1: NEW(plane, minusOne, minusOne) (* TRAP negative array length *)
		|	2: NEW(plane, 0, minusOne) (* TRAP negative array length *)
		|	3: NEW(line, ASH(one, 61)) (* TRAP out of memory *)
		|	4: NEW(line, ASH(one, 61) - 1) (* TRAP out of memory *)
		|	5: NEW(plane, ASH(one, 32), ASH(one, 32)) (* TRAP out of memory *)
		|	6: NEW(space, 200000H, 200000H, 100000H) (* TRAP out of memory *)
		|	7: NEW(plane, 65536, 65536) (* TRAP out of memory *)
		|	8: NEW(large) (* TRAP out of memory *)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	minusOne := -1; one := 1; NEW(line, 3);
	FOR way := 0 TO 8 DO Try END;
	ASSERT((survived = 0) & (LEN(line^) = 3) & (plane = NIL));
	NEW(line, MAX(HUGEINT) * one) (* TRAP out of memory *)
END Length.
