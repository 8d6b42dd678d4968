(* Quicksort of an open array, with insertion sort for short ranges. *)
MODULE Quicksort;

IMPORT Inputs, Out;

CONST Count = 1000000; Rounds = 5;

PROCEDURE Swap(VAR x, y: LONGINT);
VAR t: LONGINT;
BEGIN
	t := x; x := y; y := t
END Swap;

PROCEDURE InsertionSort(VAR a: ARRAY OF LONGINT; low, high: LONGINT);
VAR i, j, x: LONGINT;
BEGIN
	FOR i := low + 1 TO high DO
		x := a[i]; j := i;
		WHILE (j > low) & (a[j - 1] > x) DO a[j] := a[j - 1]; DEC(j) END;
		a[j] := x
	END
END InsertionSort;

PROCEDURE Sort(VAR a: ARRAY OF LONGINT; low, high: LONGINT);
VAR i, j, pivot: LONGINT;
BEGIN
	IF high - low < 12 THEN
		InsertionSort(a, low, high)
	ELSE
		i := low; j := high; pivot := a[(low + high) DIV 2];
		REPEAT
			WHILE a[i] < pivot DO INC(i) END;
			WHILE pivot < a[j] DO DEC(j) END;
			IF i <= j THEN Swap(a[i], a[j]); INC(i); DEC(j) END
		UNTIL i > j;
		Sort(a, low, j);
		Sort(a, i, high)
	END
END Sort;

PROCEDURE Run;
VAR a: POINTER TO ARRAY OF LONGINT; round, i: LONGINT; sum: HUGEINT;
BEGIN
	NEW(a, Count);
	FOR round := 1 TO Rounds DO
		FOR i := 0 TO Count - 1 DO a[i] := Inputs.Below(10000000) END;
		Sort(a^, 0, Count - 1);
		sum := 0;
		FOR i := 0 TO Count - 1 DO sum := sum + a[i] * (i MOD 100) END;
		Out.Int(sum, 0); Out.Ln
	END
END Run;

BEGIN
	Run
END Quicksort.
