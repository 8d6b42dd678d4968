MODULE Ranges;

TYPE
	Node* = POINTER TO RECORD value: LONGINT; next: Node END;
	Leaf = POINTER TO RECORD (Node) weight: LONGINT END;

VAR table: ARRAY 256 OF LONGINT;

PROCEDURE Unknown*(VAR a: ARRAY OF LONGINT; i: LONGINT): LONGINT; (* HAS Check Index *)
BEGIN RETURN a[i]
END Unknown;

PROCEDURE Whole*(VAR a: ARRAY OF LONGREAL): LONGREAL; (* LACKS Check *) (* LACKS Below *)
	VAR i: LONGINT; sum: LONGREAL;
BEGIN
	FOR i := 0 TO LEN(a) - 1 DO sum := sum + a[i] END;
	RETURN sum
END Whole;

PROCEDURE Backwards*(VAR a: ARRAY OF LONGREAL): LONGREAL; (* LACKS Check *)
	VAR i: LONGINT; sum: LONGREAL;
BEGIN
	FOR i := LEN(a) - 1 TO 0 BY -1 DO sum := sum + a[i] END;
	RETURN sum
END Backwards;

PROCEDURE Guarded*(VAR a, b: ARRAY OF LONGREAL; n, k: LONGINT): LONGREAL; (* LACKS Check *) (* HAS Below *)
	VAR i: LONGINT; sum: LONGREAL;
BEGIN
	FOR i := 0 TO n - 1 DO sum := sum + a[k * n + i] * b[i * n + k] END;
	RETURN sum
END Guarded;

PROCEDURE Strike*(VAR a: ARRAY OF BOOLEAN; i, step, n: LONGINT); (* LACKS Check *)
BEGIN
	WHILE i <= n DO a[i] := FALSE; INC(i, step) END
END Strike;

PROCEDURE Reduced*(x: LONGINT; ch: CHAR): LONGINT; (* LACKS Check *) (* LACKS Mod *)
BEGIN RETURN table[x MOD 256] + table[ORD(ch)]
END Reduced;

PROCEDURE Tested*(x, y: LONGINT): LONGINT; (* LACKS Check *) (* HAS DivUnsigned *)
BEGIN
	IF (x >= 0) & (y > 0) THEN RETURN x DIV y END;
	RETURN 0
END Tested;

PROCEDURE Walk*(node: Node): LONGINT; (* LACKS Check *) (* HAS Poll *)
	VAR sum: LONGINT;
BEGIN
	WHILE node # NIL DO
		IF node IS Leaf THEN INC(sum, node(Leaf).weight) END;
		node := node.next
	END;
	RETURN sum
END Walk;

PROCEDURE Short*(): LONGINT; (* LACKS Poll *)
	VAR i, hash: LONGINT;
BEGIN
	FOR i := 0 TO 255 DO hash := hash * 31 + table[i] END;
	RETURN hash
END Short;

END Ranges.
