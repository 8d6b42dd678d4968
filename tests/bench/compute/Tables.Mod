(* Dynamic programming: edit distance, the knapsack and all shortest paths. *)
MODULE Tables;

IMPORT Inputs, Out;

CONST Letters = 1000; Items = 500; Nodes = 200; Rounds = 20;

VAR
	first, second: ARRAY Letters OF CHAR;
	weights, values: ARRAY Items OF LONGINT;
	distance: ARRAY Nodes, Nodes OF LONGINT;

PROCEDURE Min(a, b: LONGINT): LONGINT;
BEGIN
	IF a < b THEN RETURN a ELSE RETURN b END
END Min;

PROCEDURE EditDistance(VAR a, b: ARRAY OF CHAR): LONGINT;
VAR d: POINTER TO ARRAY OF ARRAY OF LONGINT; i, j, cost: LONGINT;
BEGIN
	NEW(d, LEN(a) + 1, LEN(b) + 1);
	FOR i := 0 TO LEN(a) DO d[i, 0] := i END;
	FOR j := 0 TO LEN(b) DO d[0, j] := j END;
	FOR i := 1 TO LEN(a) DO
		FOR j := 1 TO LEN(b) DO
			IF a[i - 1] = b[j - 1] THEN cost := 0 ELSE cost := 1 END;
			d[i, j] := Min(Min(d[i - 1, j] + 1, d[i, j - 1] + 1), d[i - 1, j - 1] + cost)
		END
	END;
	RETURN d[LEN(a), LEN(b)]
END EditDistance;

PROCEDURE Knapsack(capacity: LONGINT): LONGINT;
VAR best: POINTER TO ARRAY OF LONGINT; i, room: LONGINT;
BEGIN
	NEW(best, capacity + 1);
	FOR i := 0 TO Items - 1 DO
		FOR room := capacity TO weights[i] BY -1 DO
			IF best[room - weights[i]] + values[i] > best[room] THEN best[room] := best[room - weights[i]] + values[i] END
		END
	END;
	RETURN best[capacity]
END Knapsack;

PROCEDURE ShortestPaths(): LONGINT;
VAR i, j, k: LONGINT;
BEGIN
	FOR i := 0 TO Nodes - 1 DO
		FOR j := 0 TO Nodes - 1 DO distance[i, j] := 1 + Inputs.Below(1000) END
	END;
	FOR k := 0 TO Nodes - 1 DO
		FOR i := 0 TO Nodes - 1 DO
			FOR j := 0 TO Nodes - 1 DO distance[i, j] := Min(distance[i, j], distance[i, k] + distance[k, j]) END
		END
	END;
	RETURN distance[0, Nodes - 1]
END ShortestPaths;

VAR round, i: LONGINT;

BEGIN
	FOR round := 1 TO Rounds DO
		FOR i := 0 TO Letters - 1 DO
			first[i] := CHR(ORD("a") + Inputs.Below(4)); second[i] := CHR(ORD("a") + Inputs.Below(4))
		END;
		FOR i := 0 TO Items - 1 DO weights[i] := 1 + Inputs.Below(200); values[i] := Inputs.Below(1000) END;
		Out.Int(EditDistance(first, second) + EditDistance(second, first), 8);
		Out.Int(Knapsack(10000 + round), 8);
		Out.Int(ShortestPaths(), 8); Out.Ln
	END
END Tables.
