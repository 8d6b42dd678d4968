(* test: run status=0 *)
(* A loop traps in the iteration that fails, after all that comes before it and nothing else. *)
MODULE LoopTraps;

IMPORT Hide;

TYPE Cell = POINTER TO RECORD value: LONGINT END;

VAR a, b: ARRAY 100 OF LONGINT; wide: ARRAY 300 OF LONGINT; done, counter: LONGINT; absent*: Cell;

	PROCEDURE Upwards*(VAR v: ARRAY OF LONGINT; last: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO last DO
			INC(done);
			v[i + 1] := done (* TRAP index *)
		END
	END Upwards;

	PROCEDURE Downwards*(VAR v: ARRAY OF LONGINT; first: LONGINT);
	BEGIN
		FOR counter := first TO 0 BY -3 DO
			v[counter - 1] := 7; (* TRAP index *)
			INC(done)
		END
	END Downwards;

	(* The index wraps from 127 to -128, though the array goes on. *)
	PROCEDURE Wrapping*(VAR v: ARRAY OF LONGINT; n: LONGINT);
	VAR i: LONGINT; j: SHORTINT;
	BEGIN
		j := 0;
		FOR i := 1 TO n DO
			v[j] := i; (* TRAP index *)
			INC(j); INC(done)
		END
	END Wrapping;

	PROCEDURE Endless*(VAR v: ARRAY OF LONGINT; last: LONGINT);
	VAR i: LONGINT;
	BEGIN
		i := 0;
		WHILE i <= last DO
			v[2 * i] := 1; (* TRAP index *)
			INC(i); INC(done)
		END
	END Endless;

	PROCEDURE LatePointer*(cell: Cell; from: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(b) - 1 DO
			b[i] := 5; INC(done);
			IF i >= from THEN b[i] := cell.value END (* TRAP NIL *)
		END
	END LatePointer;

	PROCEDURE AfterStore*(divisor: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(b) - 1 DO
			b[i] := 9;
			INC(done, 100 DIV divisor) (* TRAP zero *)
		END
	END AfterStore;

	PROCEDURE Try(which: LONGINT): LONGINT;
	BEGIN
		done := 0;
		CASE which OF
		| 0: Upwards(a, Hide.Number(99))
		| 1: Downwards(a, Hide.Number(99))
		| 2: Wrapping(wide, Hide.Number(200))
		| 3: Endless(a, Hide.Number(MAX(LONGINT)))
		| 4: LatePointer(absent, Hide.Number(40))
		| 5: AfterStore(Hide.Number(0))
		END;
		RETURN -1
	FINALLY
		RETURN done
	END Try;

BEGIN
	ASSERT((Try(0) = 100) & (a[99] = 99));
	ASSERT((Try(1) = 33) & (counter = 0) & (a[2] = 7));
	ASSERT((Try(2) = 128) & (wide[127] = 128) & (wide[128] = 0));
	ASSERT((Try(3) = 50) & (a[98] = 1));
	ASSERT((Try(4) = 41) & (b[40] = 5) & (b[41] = 0));
	ASSERT((Try(5) = 0) & (b[0] = 9) & (b[1] = 5))
END LoopTraps.
