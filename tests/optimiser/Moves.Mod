(* test: run *)
(* Loops that move elements do what they say at every distance, length and direction, and trap in their place. *)
MODULE Moves;

CONST Size = 80;

TYPE
	Row = ARRAY Size OF LONGINT;
	Pair = RECORD key: ARRAY 100 OF CHAR; value: LONGINT END;
	Mover = PROCEDURE (VAR row: ARRAY OF LONGINT; first, last, distance: LONGINT): LONGINT;

VAR
	row, expected: Row;
	pairs: ARRAY Size OF Pair;
	assign: PROCEDURE (VAR target: LONGINT; value: LONGINT);
	insert: PROCEDURE (place: LONGINT);
	i: LONGINT;

	PROCEDURE Assign(VAR target: LONGINT; value: LONGINT);
	BEGIN
		target := value
	END Assign;

	PROCEDURE Upwards(VAR row: ARRAY OF LONGINT; first, last, distance: LONGINT): LONGINT;
	VAR i: LONGINT;
	BEGIN
		FOR i := first TO last DO row[i] := row[i + distance] END; (* TRAP index *)
		RETURN i
	END Upwards;

	PROCEDURE Downwards(VAR row: ARRAY OF LONGINT; first, last, distance: LONGINT): LONGINT;
	BEGIN
		WHILE first > last DO
			row[first] := row[first + distance];
			DEC(first)
		END;
		RETURN first
	END Downwards;

	PROCEDURE Compare(move: Mover; first, last, step, end: LONGINT);
	VAR distance, i: LONGINT;
	BEGIN
		FOR distance := -20 TO 20 DO
			FOR i := 0 TO Size - 1 DO row[i] := i END;
			expected := row;
			i := first;
			WHILE i # end DO
				assign(expected[i], expected[i + distance]);
				INC(i, step)
			END;
			ASSERT(move(row, first, last, distance) = end);
			FOR i := 0 TO Size - 1 DO ASSERT(row[i] = expected[i]) END
		END
	END Compare;

	PROCEDURE Insert(place: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := Size - 1 TO place + 1 BY -1 DO pairs[i] := pairs[i - 1] END
	END Insert;

BEGIN
	assign := Assign;
	FOR i := 20 TO 59 DO
		Compare(Upwards, 20, i, 1, i + 1);
		Compare(Downwards, 59, i, -1, i)
	END;
	FOR i := 0 TO Size - 1 DO pairs[i].value := i END;
	insert := Insert;
	insert(7);
	FOR i := 0 TO Size - 1 DO ASSERT((i <= 7) & (pairs[i].value = i) OR (i > 7) & (pairs[i].value = i - 1)) END;
	i := Upwards(row, 0, Size - 1, 1)
END Moves.
