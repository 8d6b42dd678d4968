(*$ dialect 2019 *)
(* Merge sort and heapsort of records, ordered by a procedure parameter. *)
MODULE RecordSort;

IMPORT Inputs, Out;

CONST Count = 200000; Rounds = 6;

TYPE
	Item = RECORD key, serial: INTEGER END;
	Items = POINTER TO ARRAY OF Item;
	Order = PROCEDURE (CONST a, b: Item): BOOLEAN;

PROCEDURE ByKey(CONST a, b: Item): BOOLEAN;
BEGIN
	RETURN a.key < b.key
END ByKey;

PROCEDURE BySerialDownwards(CONST a, b: Item): BOOLEAN;
BEGIN
	RETURN a.serial > b.serial
END BySerialDownwards;

PROCEDURE MergeSort(VAR a, spare: ARRAY OF Item; low, high: SIZE; precedes: Order);
VAR middle, i, j, k: SIZE;
BEGIN
	IF high - low < 2 THEN RETURN END;
	middle := (low + high) DIV 2;
	MergeSort(a, spare, low, middle, precedes);
	MergeSort(a, spare, middle, high, precedes);
	i := low; j := middle;
	FOR k := low TO high - 1 DO
		IF (j = high) OR (i < middle) & ~precedes(a[j], a[i]) THEN
			spare[k] := a[i]; INC(i)
		ELSE
			spare[k] := a[j]; INC(j)
		END
	END;
	FOR k := low TO high - 1 DO a[k] := spare[k] END
END MergeSort;

PROCEDURE Sift(VAR a: ARRAY OF Item; root, count: SIZE; precedes: Order);
VAR child: SIZE; item: Item;
BEGIN
	item := a[root];
	LOOP
		child := 2 * root + 1;
		IF child >= count THEN EXIT END;
		IF (child + 1 < count) & precedes(a[child], a[child + 1]) THEN INC(child) END;
		IF ~precedes(item, a[child]) THEN EXIT END;
		a[root] := a[child]; root := child
	END;
	a[root] := item
END Sift;

PROCEDURE HeapSort(VAR a: ARRAY OF Item; precedes: Order);
VAR i: SIZE; item: Item;
BEGIN
	FOR i := LEN(a) DIV 2 - 1 TO 0 BY -1 DO Sift(a, i, LEN(a), precedes) END;
	FOR i := LEN(a) - 1 TO 1 BY -1 DO
		item := a[0]; a[0] := a[i]; a[i] := item;
		Sift(a, 0, i, precedes)
	END
END HeapSort;

PROCEDURE Show(CONST a: ARRAY OF Item);
VAR i: SIZE; sum: SIGNED64;
BEGIN
	sum := 0;
	FOR i := 0 TO LEN(a) - 1 DO INC(sum, (a[i].key + a[i].serial) * i) END;
	Out.Int(sum, 0); Out.Ln
END Show;

PROCEDURE Run;
VAR a, spare: Items; round, i: INTEGER;
BEGIN
	NEW(a, Count); NEW(spare, Count);
	FOR round := 1 TO Rounds DO
		FOR i := 0 TO Count - 1 DO a[i].key := Inputs.Below(100000); a[i].serial := i END;
		MergeSort(a^, spare^, 0, Count, ByKey); Show(a^);
		HeapSort(a^, BySerialDownwards); Show(a^)
	END
END Run;

BEGIN
	Run
END RecordSort.
