MODULE Idioms;

PROCEDURE Insert*(VAR a: ARRAY OF LONGINT; count, place: LONGINT); (* HAS Copy *)
	VAR i: LONGINT;
BEGIN
	FOR i := count TO place + 1 BY -1 DO a[i] := a[i - 1] END
END Insert;

PROCEDURE Append*(VAR target, source: ARRAY OF CHAR; end, count: LONGINT); (* HAS Copy *)
	VAR i: LONGINT;
BEGIN
	FOR i := 0 TO count - 1 DO target[end + i] := source[i] END
END Append;

PROCEDURE Length*(VAR s: ARRAY OF CHAR): LONGINT; (* HAS aoc_string_length *)
	VAR i: LONGINT;
BEGIN
	WHILE s[i] # 0X DO INC(i) END;
	RETURN i
END Length;

END Idioms.
