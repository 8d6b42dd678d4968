(* test: run *)
(* A crowd waits at one gate for the same thing, and passes in order. *)
MODULE Crowd;

IMPORT Out;

CONST Count = 20000;

TYPE
	Member = OBJECT
	BEGIN {ACTIVE}
		Pass
	END Member;

VAR
	member: Member;
	open: BOOLEAN;
	arrivals, departures, i: LONGINT;

	PROCEDURE Pass;
	VAR ticket: LONGINT;
	BEGIN {EXCLUSIVE}
		ticket := arrivals;
		INC(arrivals);
		AWAIT(open);
		ASSERT(ticket = departures);
		INC(departures)
	END Pass;

BEGIN
	FOR i := 1 TO Count DO NEW(member) END;
	BEGIN {EXCLUSIVE}
		AWAIT(arrivals = Count);
		open := TRUE;
		AWAIT(departures = Count)
	END;
	Out.Int(departures, 0)
END Crowd.
