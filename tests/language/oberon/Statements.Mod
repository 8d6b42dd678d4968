(* test: run *)
(* Loops and CASE at the edges of their types. *)
MODULE Statements;

VAR calls, global: LONGINT;

	PROCEDURE Counted(n: LONGINT): LONGINT;
	BEGIN
		INC(calls);
		RETURN n
	END Counted;

	PROCEDURE Skip;
	BEGIN
		INC(global, 2)
	END Skip;

	PROCEDURE For;
		VAR s: SHORTINT; i, n, end: LONGINT; h: HUGEINT;

		PROCEDURE Leap;
		BEGIN
			i := i * 2
		END Leap;

	BEGIN
		n := 0; FOR i := 5 TO 4 DO INC(n) END; ASSERT((n = 0) & (i = 5));
		FOR i := 4 TO 5 BY -1 DO INC(n) END; ASSERT((n = 0) & (i = 4));
		FOR i := 1 TO 10 BY 4 DO INC(n, i) END; ASSERT((n = 15) & (i = 13));
		n := 0; FOR i := 10 TO -10 BY -7 DO INC(n, i) END; ASSERT((n = 9) & (i = -11));
		n := 0; end := 3; FOR i := 1 TO end DO INC(end); INC(n) END; ASSERT(n = 3);
		calls := 0; FOR i := Counted(1) TO Counted(5) DO END; ASSERT((calls = 2) & (i = 6));
		n := 0; i := 3; FOR i := 0 TO i DO INC(n) END; ASSERT(n = 4);
		n := 0; FOR i := 0 TO 9 DO INC(i); INC(n) END; ASSERT(n = 5);
		n := 0; FOR i := 1 TO 20 DO Leap; INC(n) END; ASSERT((n = 4) & (i = 31));
		n := 0; FOR global := 0 TO 8 DO Skip; INC(n) END; ASSERT(n = 3);
		n := 0; FOR s := -128 TO 126 DO INC(n) END; ASSERT(n = 255);
		(* A loop ends at the limit of its counter's type. *)
		n := 0; FOR s := 0 TO MAX(SHORTINT) DO INC(n) END; FOR s := 0 TO MIN(SHORTINT) BY -50 DO INC(n) END; ASSERT(n = 131);
		n := 0; end := MAX(LONGINT); FOR i := end - 4 TO end BY 3 DO INC(n) END; ASSERT(n = 2);
		n := 0; FOR h := 4294967290 TO 4294967300 DO INC(n) END; ASSERT(n = 11);
		n := 0; FOR i := MIN(LONGINT) TO 1000000000 BY 1000000000 DO INC(n) END; ASSERT(n = 4)
	END For;

	PROCEDURE Exits;
		VAR i, n: LONGINT;
	BEGIN
		LOOP
			LOOP
				FOR i := 0 TO 9 DO
					WHILE i = 3 DO REPEAT CASE i OF 3: EXIT END UNTIL FALSE END
				END;
				HALT(100)
			END;
			INC(n, i);
			IF n > 5 THEN BEGIN EXIT END END
		END;
		ASSERT(n = 6);
		REPEAT INC(n) UNTIL TRUE; WHILE FALSE DO HALT(101) END; ASSERT(n = 7)
	END Exits;

	PROCEDURE Wide(h: HUGEINT): INTEGER;
	BEGIN
		CASE h OF
			MIN(HUGEINT): RETURN 1
		|	MIN(HUGEINT) + 1 .. -4294967296: RETURN 2
		|	-2, 0, 2: RETURN 3
		|	-1, 1: RETURN 4
		|	3: RETURN 5
		|	4: RETURN 6
		|	4294967297 .. MAX(HUGEINT): RETURN 7
		ELSE RETURN 0
		END
	END Wide;

	PROCEDURE Dense(s: SHORTINT): INTEGER;
	BEGIN
		CASE s OF -128: RETURN 1 | -127: RETURN 2 | -126: RETURN 3 | -125 .. 124: RETURN 4 | 125: RETURN 5 | 127: RETURN 6
		ELSE RETURN 0
		END
	END Dense;

	PROCEDURE Class(ch: CHAR): INTEGER;
	BEGIN
		CASE ch OF 0X: RETURN 1 | "0" .. "9": RETURN 2 | "A" .. "Z", "a" .. "z", "_": RETURN 3 | 7FX .. 0FEX: RETURN 4
		ELSE RETURN 0
		END
	END Class;

	PROCEDURE Case;
	BEGIN
		ASSERT((Wide(MIN(HUGEINT)) = 1) & (Wide(-4294967296) = 2) & (Wide(-4294967295) = 0) & (Wide(-2) = 3));
		ASSERT((Wide(1) = 4) & (Wide(4) = 6) & (Wide(5) = 0) & (Wide(4294967296) = 0) & (Wide(4294967299) = 7));
		ASSERT((Dense(-128) = 1) & (Dense(-126) = 3) & (Dense(0) = 4) & (Dense(126) = 0) & (Dense(127) = 6));
		ASSERT((Class(0X) = 1) & (Class("9") = 2) & (Class("_") = 3) & (Class(80X) = 4) & (Class(0FFX) = 0));
		calls := 0; CASE Counted(7) OF 1: | 3 .. 5: | 7: INC(calls, 10) | 1000: END; ASSERT(calls = 11)
	END Case;

	PROCEDURE Conditions;
		VAR b: BOOLEAN;
	BEGIN
		calls := 0;
		b := (Counted(0) = 1) & (Counted(0) = 0) OR (Counted(0) = 0) OR (Counted(0) = 0); ASSERT(b & (calls = 2));
		b := (Counted(0) = 0) & FALSE; b := (Counted(0) = 0) OR TRUE; ASSERT(calls = 4);
		b := FALSE & (Counted(0) = 0); b := TRUE OR (Counted(0) = 0); ASSERT(calls = 4);
		ASSERT(Counted(3) * 0 = 0); ASSERT(calls = 5); ASSERT(~~b = (calls > 0));
		IF Counted(1) = 0 THEN HALT(102) ELSIF Counted(1) = 1 THEN ELSIF Counted(1) = 1 THEN HALT(103) END; ASSERT(calls = 7)
	END Conditions;

BEGIN
	For; Exits; Case; Conditions
END Statements.
