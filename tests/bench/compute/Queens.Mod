(* Backtracking: a recursive nested procedure counts the placements of n queens. *)
MODULE Queens;

IMPORT Out;

CONST Largest = 16;

PROCEDURE Solutions(n: LONGINT): LONGINT;
VAR
	count: LONGINT;
	column: ARRAY Largest OF BOOLEAN;
	rising, falling: ARRAY 2 * Largest OF BOOLEAN;

	PROCEDURE Place(row: LONGINT);
	VAR i: LONGINT;
	BEGIN
		IF row = n THEN
			INC(count)
		ELSE
			FOR i := 0 TO n - 1 DO
				IF ~column[i] & ~rising[row + i] & ~falling[row - i + n] THEN
					column[i] := TRUE; rising[row + i] := TRUE; falling[row - i + n] := TRUE;
					Place(row + 1);
					column[i] := FALSE; rising[row + i] := FALSE; falling[row - i + n] := FALSE
				END
			END
		END
	END Place;

BEGIN
	count := 0;
	Place(0);
	RETURN count
END Solutions;

VAR n: LONGINT;

BEGIN
	FOR n := 4 TO 13 DO Out.Int(Solutions(n), 0); Out.Ln END
END Queens.
