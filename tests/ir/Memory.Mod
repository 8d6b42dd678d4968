MODULE Memory;

IMPORT MathL;

TYPE
	Pair = RECORD x, y: LONGINT END;
	Counter = OBJECT
		VAR count: LONGINT;
		PROCEDURE Count(): LONGINT;
		BEGIN RETURN count
		END Count;
	END Counter;

VAR counter: Counter; total*: LONGINT; ready*: BOOLEAN;

PROCEDURE Swap(VAR a, b: LONGINT);
	VAR kept: LONGINT;
BEGIN kept := a; a := b; b := kept
END Swap;

PROCEDURE Registers*(x, y: LONGINT): LONGINT; (* LACKS slot *) (* LACKS Call *)
	VAR pair, copy: Pair;
	PROCEDURE Scale;
	BEGIN copy.x := copy.x * y
	END Scale;
BEGIN
	pair.x := x; pair.y := y;
	Swap(pair.x, pair.y);
	copy := pair;
	Scale;
	RETURN copy.x - copy.y
END Registers;

PROCEDURE Method*(): LONGINT; (* LACKS Call *) (* LACKS Method *)
BEGIN RETURN counter.Count()
END Method;

PROCEDURE Imported*(x: LONGREAL): LONGREAL; (* HAS SquareRoot *) (* LACKS Call *)
BEGIN RETURN MathL.sqrt(x)
END Imported;

PROCEDURE Unchanged*(text: ARRAY OF CHAR): LONGINT; (* LACKS Snapshot *)
	VAR length: LONGINT;
BEGIN
	WHILE text[length] # 0X DO INC(length) END;
	RETURN length
END Unchanged;

PROCEDURE Aliased*(text: ARRAY OF CHAR; VAR other: ARRAY OF CHAR); (* HAS Snapshot *)
BEGIN other[0] := text[1]; other[1] := text[0]
END Aliased;

PROCEDURE Scale*(VAR a, b: ARRAY OF LONGREAL; n: LONGINT; factor: LONGREAL); (* HAS F64x2 = FloatMultiply *)
	VAR i: LONGINT;
BEGIN
	FOR i := 0 TO n - 1 DO a[i] := a[i] + factor * b[i] END
END Scale;

PROCEDURE Ordered*(VAR a: ARRAY OF LONGREAL): LONGREAL; (* LACKS F64x2 *)
	VAR i: LONGINT; sum: LONGREAL;
BEGIN
	FOR i := 0 TO LEN(a) - 1 DO sum := sum + a[i] END;
	RETURN sum
END Ordered;

PROCEDURE Larger*(a, b: LONGINT): LONGINT; (* HAS Select *) (* LACKS Branch *)
BEGIN
	IF a < b THEN a := b END;
	RETURN a
END Larger;

END Memory.
