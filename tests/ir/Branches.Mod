MODULE Branches;

PROCEDURE CountVowel*(c: CHAR; count: LONGINT): LONGINT; (* LACKS Switch *) (* LACKS Branch *)
BEGIN
	CASE c OF "a", "e", "i", "o", "u": INC(count) ELSE END;
	RETURN count
END CountVowel;

PROCEDURE CountBlank*(c: CHAR; count: LONGINT): LONGINT; (* LACKS Branch *)
BEGIN
	IF (c = " ") OR (c >= 9X) & (c <= 0AX) OR (c = 0DX) THEN INC(count) END;
	RETURN count
END CountBlank;

PROCEDURE Days*(month: LONGINT): LONGINT; (* LACKS Switch *) (* HAS .Ltable *)
BEGIN
	CASE month OF 2: RETURN 28 | 4, 6, 9, 11: RETURN 30 | 1, 3, 5, 7, 8, 10, 12: RETURN 31 END
END Days;

PROCEDURE Clamp*(x, low, high: LONGINT): LONGINT; (* LACKS Branch *)
BEGIN
	IF x > high THEN x := high ELSIF x < low THEN x := low END;
	RETURN x
END Clamp;

PROCEDURE Least*(VAR a: ARRAY OF LONGINT): LONGINT; (* LACKS Select *)
	VAR i, best: LONGINT;
BEGIN
	FOR i := 1 TO LEN(a) - 1 DO
		IF a[i] < a[best] THEN best := i END
	END;
	RETURN best
END Least;

PROCEDURE Threshold*(x: LONGINT; VAR excess: LONGINT); (* LACKS Branch *)
BEGIN
	IF x > 100 THEN excess := x - 100 ELSE excess := 0 END
END Threshold;

PROCEDURE Split*(x, base: LONGINT; VAR digit: LONGINT): LONGINT; (* HAS Div *) (* LACKS Mod *)
BEGIN
	digit := x MOD base;
	RETURN x DIV base
END Split;

END Branches.
