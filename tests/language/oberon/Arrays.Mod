(* test: run *)
(* Fixed, open and dynamic arrays of several dimensions, and how they pass for one another. *)
MODULE Arrays;

TYPE
	Row = ARRAY 3 OF INTEGER;
	Odd = RECORD a, b, c: CHAR END;
	Cube = POINTER TO ARRAY OF ARRAY OF ARRAY OF INTEGER;

VAR
	fixed: ARRAY 2, 4 OF Row; cube: Cube; rows: POINTER TO ARRAY OF ARRAY OF Row; boxed: POINTER TO ARRAY 2, 4, 3 OF INTEGER;
	row: Row; odd: POINTER TO ARRAY OF Odd; ragged: POINTER TO ARRAY OF POINTER TO ARRAY OF LONGREAL;
	five: POINTER TO ARRAY OF ARRAY OF ARRAY OF ARRAY OF ARRAY OF CHAR; blank: POINTER TO ARRAY OF RECORD END;
	s: SHORTINT; h: HUGEINT; wide: ARRAY 300 OF INTEGER;

	PROCEDURE Number(VAR a: ARRAY OF ARRAY OF ARRAY OF INTEGER);
		VAR i, j, k: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO
			FOR j := 0 TO LEN(a, 1) - 1 DO
				FOR k := 0 TO LEN(a[i, j]) - 1 DO a[i][j, k] := SHORT(i * 100 + j * 10 + k) END
			END
		END
	END Number;

	(* Each level spoils its own copy. *)
	PROCEDURE Sum1(a: ARRAY OF INTEGER): LONGINT;
		VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO INC(sum, a[i]); a[i] := -1 END;
		RETURN sum
	END Sum1;

	PROCEDURE Sum2(a: ARRAY OF ARRAY OF INTEGER): LONGINT;
		VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO INC(sum, Sum1(a[i])); a[i, 0] := -1 END;
		RETURN sum
	END Sum2;

	PROCEDURE Sum3(a: ARRAY OF ARRAY OF ARRAY OF INTEGER): LONGINT;
		VAR i, sum: LONGINT;

		PROCEDURE Plane(): LONGINT;
		BEGIN
			RETURN Sum2(a[i])
		END Plane;

	BEGIN
		FOR i := 0 TO LEN(a, 0) - 1 DO INC(sum, Plane()) END;
		RETURN sum
	END Sum3;

	PROCEDURE SumRows(VAR a: ARRAY OF ARRAY OF Row): LONGINT;
	BEGIN
		ASSERT(LEN(a, 2) = 3); row := a[1, 2];
		RETURN Sum3(a)
	END SumRows;

	PROCEDURE Reversed(a: Row): Row;
		VAR result: Row;
	BEGIN
		result[0] := a[2]; result[1] := a[1]; result[2] := a[0];
		RETURN result
	END Reversed;

	PROCEDURE Depth(a: ARRAY OF INTEGER; n: INTEGER): LONGINT;
	BEGIN
		a[0] := n;
		IF n = 0 THEN RETURN 0 END;
		RETURN Depth(a, n - 1) + a[0]
	END Depth;

	(* A copy for each of many calls must not use up the stack. *)
	PROCEDURE Often;
		VAR i, sum: LONGINT;
	BEGIN
		FOR i := 1 TO 200000 DO INC(sum, Depth(wide, 0) + 1) END;
		ASSERT(sum = 200000)
	END Often;

BEGIN
	NEW(cube, 2, 4, 3); NEW(rows, 2, 4); NEW(boxed);
	Number(fixed); Number(cube^); Number(rows^); Number(boxed^);
	ASSERT((fixed[1, 3, 2] = 132) & (cube[1, 3, 2] = 132) & (rows^[1][3][2] = 132) & (boxed[1, 3][2] = 132));
	ASSERT((Sum3(fixed) = 1584) & (Sum3(cube^) = 1584) & (Sum3(rows^) = 1584) & (Sum3(boxed^) = 1584));
	ASSERT((SumRows(fixed) = 1584) & (SumRows(rows^) = 1584) & (row[1] = 121));
	ASSERT((Sum2(cube[1]) = 1392) & (Sum2(rows[1]) = 1392) & (Sum1(cube[1, 1]) = 333) & (cube[1, 1, 0] = 110));
	row := Reversed(row); ASSERT((row[0] = 122) & (row[2] = 120)); ASSERT(Sum1(Reversed(Reversed(row))) = 363);
	fixed[0] := fixed[1]; fixed[1, 0] := row; ASSERT((fixed[0, 0, 0] = 100) & (fixed[1, 0, 0] = 122));
	ASSERT(Depth(row, 10) = 55); ASSERT(row[0] = 122); Often;

	NEW(cube, 3, 0, 5); ASSERT((LEN(cube^) = 3) & (LEN(cube^, 1) = 0) & (LEN(cube^, 2) = 5) & (Sum3(cube^) = 0));
	NEW(odd, 5); odd[3].c := "c"; odd[4] := odd[3]; odd[3].a := "a"; ASSERT((odd[4].c = "c") & (odd[4].a = 0X));
	NEW(ragged, 3); NEW(ragged[2], 7); ragged[2][6] := 1.5; ASSERT((ragged[1] = NIL) & (ragged[2]^[6] = 1.5));
	NEW(five, 2, 3, 4, 5, 6); five[1, 2, 3, 4] := "hello"; ASSERT((five[1, 2, 3, 4, 4] = "o") & (LEN(five[0, 0], 2) = 6));
	NEW(blank, 1000); blank[999] := blank[0]; ASSERT(LEN(blank^) = 1000);
	s := 127; h := 299; wide[s] := 1; wide[h] := 2; ASSERT(Sum1(wide) = 3);
	s := 2; h := 3; NEW(rows, s, h); ASSERT((LEN(rows^, 0) = 2) & (LEN(rows^, 1) = 3))
END Arrays.
