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

PROCEDURE Split*(x, base: LONGINT; VAR digit: LONGINT): LONGINT; (* HAS Div *) (* LACKS Mod *)
BEGIN
	digit := x MOD base;
	RETURN x DIV base
END Split;

END Branches.
