(* test: run *)
(* Of the waiters whose conditions hold, the earliest goes first, be their conditions alike or not. *)
MODULE ArrivalOrder;

IMPORT Out;

CONST Count = 12;

TYPE
	Waiter = OBJECT
	BEGIN {ACTIVE}
		Wait
	END Waiter;

VAR
	level, arrivals, i: LONGINT;
	waiter: Waiter;

	PROCEDURE Wait;
	VAR ticket, needed: LONGINT;
	BEGIN {EXCLUSIVE}
		ticket := arrivals;
		INC(arrivals);
		needed := 1 + ticket DIV 3 MOD 2;
		AWAIT(level >= needed);
		Out.Int(ticket, 3)
	END Wait;

BEGIN
	FOR i := 1 TO Count DO NEW(waiter) END;
	BEGIN {EXCLUSIVE}
		AWAIT(arrivals = Count);
		level := 1
	END;
	BEGIN {EXCLUSIVE}
		Out.String(" then");
		level := 2
	END
END ArrivalOrder.
