(* test: run *)
(* A word that is a pointer only when a flag says so is not followed ahead of the flag's test. *)
MODULE TaggedWords;

IMPORT SYSTEM, Hide;

TYPE
	Cell = POINTER TO RECORD value: LONGINT END;
	Vector = POINTER TO ARRAY OF LONGINT;

VAR
	a: ARRAY 10 OF LONGINT;
	isBoxed*: BOOLEAN;
	sums*: ARRAY 4 OF PROCEDURE (word: ADDRESS; n: LONGINT): LONGINT;
	k: LONGINT;

	PROCEDURE Field(word: ADDRESS; n: LONGINT): LONGINT;
	VAR i, sum: LONGINT; cell: Cell;
	BEGIN
		FOR i := 0 TO n - 1 DO
			IF isBoxed THEN cell := SYSTEM.VAL(Cell, word); INC(sum, cell.value) END;
			INC(sum, a[i])
		END;
		RETURN sum
	END Field;

	PROCEDURE Length(word: ADDRESS; n: LONGINT): LONGINT;
	VAR i, sum: LONGINT; vector: Vector;
	BEGIN
		vector := SYSTEM.VAL(Vector, word);
		FOR i := 0 TO n - 1 DO
			IF isBoxed THEN INC(sum, vector[i]) END;
			INC(sum, a[i])
		END;
		RETURN sum
	END Length;

	PROCEDURE Tag(word: ADDRESS; n: LONGINT): LONGINT;
	VAR i, sum: LONGINT; any: ANY;
	BEGIN
		any := SYSTEM.VAL(ANY, word);
		FOR i := 0 TO n - 1 DO
			IF isBoxed & (any IS Cell) THEN INC(sum) END;
			INC(sum, a[i])
		END;
		RETURN sum
	END Tag;

	PROCEDURE Increment(VAR x: LONGINT);
	BEGIN
		INC(x)
	END Increment;

	PROCEDURE Store(word: ADDRESS; n: LONGINT): LONGINT;
	VAR i, sum: LONGINT; cell: Cell; local: ARRAY 10 OF LONGINT;
	BEGIN
		cell := SYSTEM.VAL(Cell, word);
		IF cell = NIL THEN RETURN 0 END;
		FOR i := 0 TO 9 DO local[i] := a[i] END;
		FOR i := 0 TO n - 1 DO
			IF local[i] < 0 THEN Increment(cell.value) END;
			INC(sum, local[i])
		END;
		RETURN sum
	END Store;

BEGIN
	FOR k := 0 TO 9 DO a[k] := k END;
	sums[0] := Field; sums[1] := Length; sums[2] := Tag; sums[3] := Store;
	FOR k := 0 TO Hide.Number(3) DO ASSERT(sums[k](77, 10) = 45) END
END TaggedWords.
