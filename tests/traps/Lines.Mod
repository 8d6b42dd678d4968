(* test: run --dialect 2004 *)
(* In a statement of several lines, a trap has the line of the operation that failed. *)
MODULE Lines;

VAR a: ARRAY 4 OF LONGINT; p: POINTER TO RECORD n: LONGINT END; zero, four, way: LONGINT;

	PROCEDURE Sum(a, b, c: LONGINT): LONGINT;
	BEGIN
		RETURN a + b + c
	END Sum;

	PROCEDURE Stop(): LONGINT;
	BEGIN
		HALT(100)
	END Stop;

	PROCEDURE Try;
		VAR n: LONGINT;
	BEGIN
		CASE way OF
			0:
				n := a[zero] +
					a[four] + (* TRAP index out of range *)
					a[zero]
		|	1:
				n := Sum(a[zero],
					four DIV zero, (* TRAP division by zero *)
					p.n)
		|	2:
				IF zero = 1 THEN
					n := 1
				ELSIF (zero = 0) &
					(p.n = 0) (* TRAP NIL access *)
				THEN
					n := 2
				END
		|	3:
				REPEAT
					INC(n)
				UNTIL a[n] = 1 (* TRAP index out of range *)
		|	4:
				WHILE a[n] = 0 DO (* TRAP index out of range *)
					INC(n)
				END
		|	5:
				p.n := (* TRAP NIL access *)
					Sum(1, 2,
						3)
		|	6:
				n := Sum(1,
					Stop(), (* TRAP HALT(100) *)
					3)
		|	7:
				ASSERT( (* TRAP ASSERT failed *)
					Sum(zero, zero,
						zero) = 1)
		|	8:
				IF zero = 0 THEN
					a[four] := 1 (* TRAP index out of range *)
				ELSE
					a[four] := 1
				END
		END
	FINALLY
	END Try;

BEGIN
	four := 4;
	FOR way := 0 TO 8 DO Try END;
	FOR way := 0 TO
		a[four] (* TRAP index out of range *)
	DO
	END
END Lines.
