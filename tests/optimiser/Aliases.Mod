(* test: run *)
(* A store through one name is seen through every other. *)
MODULE Aliases;

IMPORT Hide;

TYPE
	Row = ARRAY 50 OF LONGINT;
	Cell = POINTER TO RECORD value: LONGINT END;

VAR row, copy: Row; global: LONGINT; cell*, same*: Cell;

	PROCEDURE Reset;
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(row) - 1 DO row[i] := 1 END
	END Reset;

	PROCEDURE Sum*(VAR a: ARRAY OF LONGINT; VAR total: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO total := total + a[i] END
	END Sum;

	PROCEDURE AddToAll*(VAR a: ARRAY OF LONGINT; VAR amount: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO a[i] := a[i] + amount END
	END AddToAll;

	PROCEDURE CopyAndNote*(VAR from, to: ARRAY OF LONGINT; VAR note: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(from) - 1 DO to[i] := from[i]; note := 6 END
	END CopyAndNote;

	PROCEDURE ClearUpTo*(VAR a: ARRAY OF LONGINT; VAR limit: LONGINT): LONGINT;
	VAR i: LONGINT;
	BEGIN
		i := 0;
		WHILE i < limit DO a[i] := 0; INC(i) END;
		RETURN i
	END ClearUpTo;

	PROCEDURE Mixed*(VAR x: LONGINT; p, q: Cell): LONGINT;
	BEGIN
		global := 1; p.value := 2; q.value := 3; x := 4;
		RETURN 100 * global + 10 * p.value + q.value
	END Mixed;

	PROCEDURE CopiedFirst*(open: ARRAY OF LONGINT; fixed: Row; VAR original: LONGINT): LONGINT;
	BEGIN
		original := 8;
		RETURN open[3] + fixed[3]
	END CopiedFirst;

	PROCEDURE Captured*(n: LONGINT): LONGINT;
	VAR i, step: LONGINT;

		PROCEDURE Double(VAR x: LONGINT);
		BEGIN
			INC(step); x := 2 * x; INC(step)
		END Double;

	BEGIN
		FOR i := 1 TO n DO Double(step) END;
		RETURN step
	END Captured;

	(* A module's body is optimised less than a procedure. *)
	PROCEDURE Check*;
	BEGIN
		Reset; Sum(row, row[Hide.Number(10)]); ASSERT(row[10] = 2 * 11 + 39);
		Reset; AddToAll(row, row[Hide.Number(10)]); ASSERT((row[10] = 2) & (row[11] = 3) & (row[49] = 3));
		Reset; CopyAndNote(row, copy, row[Hide.Number(10)]); ASSERT(copy[10] = 6);
		Reset; row[7] := 40; ASSERT(ClearUpTo(row, row[Hide.Number(7)]) = 8);
		NEW(cell); same := cell;
		ASSERT(Mixed(global, cell, same) = 433);
		ASSERT(Mixed(cell.value, cell, same) = 144);
		Reset; ASSERT(CopiedFirst(row, row, row[Hide.Number(3)]) = 2);
		ASSERT(Captured(Hide.Number(3)) = 21)
	END Check;

BEGIN
	Check
END Aliases.
