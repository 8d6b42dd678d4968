(* Sets: the transitive closure of a graph in a bit matrix, and a backtracking count of Latin squares. *)
MODULE Sets;

IMPORT Inputs, Out;

CONST Nodes = 1500; Words = (Nodes + 31) DIV 32; Order = 6;

TYPE Row = ARRAY Words OF SET;

VAR
	reaches: ARRAY Nodes OF Row;
	rows, columns: ARRAY Order OF SET;

PROCEDURE Unite(VAR a, b: Row);
VAR i: LONGINT;
BEGIN
	FOR i := 0 TO Words - 1 DO a[i] := a[i] + b[i] END
END Unite;

PROCEDURE Paths(): LONGINT;
VAR i, j, k, count: LONGINT;
BEGIN
	FOR i := 0 TO Nodes - 1 DO
		FOR j := 0 TO Words - 1 DO reaches[i, j] := {} END;
		FOR j := 1 TO 2 DO k := Inputs.Below(Nodes); INCL(reaches[i, k DIV 32], k MOD 32) END
	END;
	FOR k := 0 TO Nodes - 1 DO
		FOR i := 0 TO Nodes - 1 DO
			IF k MOD 32 IN reaches[i, k DIV 32] THEN Unite(reaches[i], reaches[k]) END
		END
	END;
	count := 0;
	FOR i := 0 TO Nodes - 1 DO
		FOR j := 0 TO Nodes - 1 DO
			IF j MOD 32 IN reaches[i, j DIV 32] THEN INC(count) END
		END
	END;
	RETURN count
END Paths;

(* The ways to fill the square from the given cell on. *)
PROCEDURE Completions(cell: LONGINT): LONGINT;
VAR row, column, digit, count: LONGINT; free: SET;
BEGIN
	IF cell = Order * Order THEN RETURN 1 END;
	row := cell DIV Order; column := cell MOD Order; count := 0;
	free := {0 .. Order - 1} - (rows[row] + columns[column]);
	IF row = 0 THEN free := free * {column} ELSIF cell = Order THEN free := free * {1, 2} END;
	FOR digit := 0 TO Order - 1 DO
		IF digit IN free THEN
			INCL(rows[row], digit); INCL(columns[column], digit);
			INC(count, Completions(cell + 1));
			EXCL(rows[row], digit); EXCL(columns[column], digit)
		END
	END;
	RETURN count
END Completions;

VAR round: LONGINT;

BEGIN
	FOR round := 1 TO 18 DO Out.Int(Paths(), 0); Out.Ln END;
	Out.Int(Completions(0), 0); Out.Ln
END Sets.
