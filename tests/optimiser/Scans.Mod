(* test: run *)
(* A search for the end of a string stops there, and traps if the array or its counter ends first. *)
MODULE Scans;

VAR
	text: ARRAY 300 OF CHAR;
	end: PROCEDURE (VAR text: ARRAY OF CHAR; start: LONGINT): LONGINT;
	shortEnd: PROCEDURE (VAR text: ARRAY OF CHAR): SHORTINT;
	i, start: LONGINT;

	PROCEDURE End(VAR text: ARRAY OF CHAR; i: LONGINT): LONGINT;
	BEGIN
		WHILE text[i] # 0X DO INC(i) END; (* TRAP index *)
		RETURN i
	END End;

	PROCEDURE ShortEnd(VAR text: ARRAY OF CHAR): SHORTINT;
	VAR i: SHORTINT;
	BEGIN
		WHILE text[i] # 0X DO INC(i) END; (* TRAP index *)
		RETURN i
	END ShortEnd;

	PROCEDURE WrapsRound(): BOOLEAN;
	BEGIN
		text[256] := 0X;
		i := shortEnd(text);
		RETURN FALSE
	FINALLY
		text[256] := "a";
		RETURN TRUE
	END WrapsRound;

BEGIN
	end := End;
	shortEnd := ShortEnd;
	FOR i := 0 TO LEN(text) - 1 DO text[i] := "a" END;
	FOR i := 0 TO LEN(text) - 1 DO
		text[i] := 0X;
		FOR start := 0 TO i DO ASSERT(end(text, start) = i) END;
		ASSERT((i > MAX(SHORTINT)) OR (shortEnd(text) = i));
		text[i] := "a"
	END;
	ASSERT(WrapsRound());
	i := end(text, 0)
END Scans.
