(* String scanning: counting words, searching for patterns, and looking names up among keywords. *)
MODULE Text;

IMPORT Inputs, Out;

CONST Size = 1000000; Rounds = 20;

TYPE Name = ARRAY 16 OF CHAR;

VAR keywords: ARRAY 6 OF Name;

PROCEDURE Compose(VAR text: ARRAY OF CHAR);
VAR i, length: LONGINT;
BEGIN
	i := 0;
	WHILE i < LEN(text) - 16 DO
		FOR length := Inputs.Below(9) TO 0 BY -1 DO text[i] := CHR(ORD("a") + Inputs.Below(8)); INC(i) END;
		IF Inputs.Below(10) = 0 THEN text[i] := 0AX ELSE text[i] := " " END;
		INC(i)
	END;
	text[i] := 0X
END Compose;

PROCEDURE IsLetter(ch: CHAR): BOOLEAN;
BEGIN
	RETURN (ch >= "a") & (ch <= "z") OR (ch >= "A") & (ch <= "Z")
END IsLetter;

PROCEDURE Count(VAR text: ARRAY OF CHAR; VAR lines, words: LONGINT);
VAR i: LONGINT; inWord: BOOLEAN;
BEGIN
	i := 0; inWord := FALSE;
	WHILE text[i] # 0X DO
		IF text[i] = 0AX THEN INC(lines) END;
		IF ~IsLetter(text[i]) THEN inWord := FALSE
		ELSIF ~inWord THEN inWord := TRUE; INC(words)
		END;
		INC(i)
	END
END Count;

PROCEDURE Occurrences(pattern: ARRAY OF CHAR; VAR text: ARRAY OF CHAR): LONGINT;
VAR i, j, count: LONGINT;
BEGIN
	i := 0; count := 0;
	WHILE text[i] # 0X DO
		j := 0;
		WHILE (pattern[j] # 0X) & (text[i + j] = pattern[j]) DO INC(j) END;
		IF pattern[j] = 0X THEN INC(count) END;
		INC(i)
	END;
	RETURN count
END Occurrences;

PROCEDURE CountKeywords(VAR text: ARRAY OF CHAR): LONGINT;
VAR i, length, k, count: LONGINT; name: Name;
BEGIN
	i := 0; count := 0;
	WHILE text[i] # 0X DO
		length := 0;
		WHILE IsLetter(text[i]) DO name[length] := CAP(text[i]); INC(length); INC(i) END;
		name[length] := 0X;
		k := 0;
		WHILE (k < LEN(keywords)) & (keywords[k] # name) DO INC(k) END;
		IF k < LEN(keywords) THEN INC(count) END;
		INC(i)
	END;
	RETURN count
END CountKeywords;

PROCEDURE Run;
VAR text: POINTER TO ARRAY OF CHAR; round, lines, words, found, known: LONGINT;
BEGIN
	keywords[0] := "ADD"; keywords[1] := "BAD"; keywords[2] := "BE";
	keywords[3] := "CAFE"; keywords[4] := "EDGE"; keywords[5] := "HEAD";
	NEW(text, Size);
	lines := 0; words := 0; found := 0; known := 0;
	FOR round := 1 TO Rounds DO
		Compose(text^);
		Count(text^, lines, words);
		INC(found, Occurrences("ace", text^) + Occurrences("beef", text^) + Occurrences("quiz", text^));
		INC(known, CountKeywords(text^))
	END;
	Out.Int(lines, 10); Out.Int(words, 10); Out.Int(found, 10); Out.Int(known, 10); Out.Ln
END Run;

BEGIN
	Run
END Text.
