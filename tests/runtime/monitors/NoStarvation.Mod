(* test: run *)
(* Activities that hold a monitor nearly all the time cannot keep another out. *)
MODULE NoStarvation;

IMPORT Out, Runtime;

TYPE
	Hog = OBJECT
	BEGIN {ACTIVE}
		REPEAT Hold UNTIL visits = 20
	END Hog;

VAR
	hog: Hog;
	visits, work, i: LONGINT;

	PROCEDURE Hold;
	VAR i: LONGINT;
	BEGIN {EXCLUSIVE}
		FOR i := 1 TO 10000 DO work := work * 3 + i END
	END Hold;

BEGIN
	FOR i := 1 TO 3 DO NEW(hog) END;
	FOR i := 1 TO 20 DO
		Runtime.Sleep(100000);
		BEGIN {EXCLUSIVE} INC(visits) END
	END;
	Out.Int(visits, 0)
END NoStarvation.
