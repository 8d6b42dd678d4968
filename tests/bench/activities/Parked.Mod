(* A million activities park in AWAIT, each on its own monitor, and are then all woken. *)
MODULE Parked;

IMPORT Out, Parts;

CONST Count = 1000000;

TYPE
	Sleeper = OBJECT
	VAR message: LONGINT;

		PROCEDURE Wake(message: LONGINT);
		BEGIN {EXCLUSIVE}
			SELF.message := message
		END Wake;

	BEGIN {ACTIVE}
		parked.Report(0);
		BEGIN {EXCLUSIVE} AWAIT(message # 0) END;
		woken.Report(message)
	END Sleeper;

VAR
	sleepers: POINTER TO ARRAY OF Sleeper;
	parked, woken: Parts.Tally;
	i: LONGINT;

BEGIN
	NEW(parked);
	NEW(woken);
	NEW(sleepers, Count);
	FOR i := 0 TO Count - 1 DO NEW(sleepers[i]) END;
	ASSERT(parked.Sum(Count) = 0);
	FOR i := 0 TO Count - 1 DO sleepers[i].Wake(i + 1) END;
	Out.Int(woken.Sum(Count), 0);
	Out.Ln
END Parked.
