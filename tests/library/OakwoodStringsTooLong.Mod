(* test: run status=70 *)
MODULE OakwoodStringsTooLong;

IMPORT Strings;

VAR s: ARRAY 40000 OF CHAR; i: LONGINT;

BEGIN
	FOR i := 0 TO 39000 DO s[i] := "x" END;
	i := Strings.Length(s) (* STDERR too long for an INTEGER *)
END OakwoodStringsTooLong.
