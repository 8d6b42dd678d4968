(* test: run *)
(* Conditions that allocate, collect, yield, ask who they are, lock a monitor that the releaser holds,
	and need more stack than the releaser has. *)
MODULE BusyConditions;

IMPORT Out, Runtime;

CONST Waiters = 3;

TYPE
	Cell = OBJECT
	VAR value: LONGINT;

		PROCEDURE Get(): LONGINT;
		BEGIN {EXCLUSIVE}
			RETURN value
		END Get;

		PROCEDURE SetAndNudge(new: LONGINT);
		BEGIN {EXCLUSIVE}
			value := new;
			Nudge
		END SetAndNudge;
	END Cell;

	Waiter = OBJECT
	BEGIN {ACTIVE}
		Wait(SELF)
	END Waiter;

	Nudger = OBJECT
	BEGIN {ACTIVE}
		Nudge;
		deepReady := TRUE;
		Nudge
	END Nudger;

VAR
	cell: Cell;
	waiter: Waiter;
	nudger: Nudger;
	deepReady: BOOLEAN;
	arrivals, departures, i: LONGINT;

	PROCEDURE Nudge;
	BEGIN {EXCLUSIVE} END Nudge;

	PROCEDURE Ready(waiter: Waiter): BOOLEAN;
	VAR numbers: POINTER TO ARRAY OF LONGINT;
	BEGIN
		NEW(numbers, 100);
		numbers[99] := 7;
		Runtime.Collect;
		Runtime.Yield;
		ASSERT((Runtime.ActiveObject() = waiter) & (numbers[99] = 7));
		RETURN cell.Get() = 2
	END Ready;

	PROCEDURE Wait(waiter: Waiter);
	VAR ticket: LONGINT;
	BEGIN {EXCLUSIVE}
		ticket := arrivals;
		INC(arrivals);
		AWAIT(Ready(waiter));
		ASSERT(ticket = departures);
		INC(departures)
	END Wait;

	PROCEDURE Depth(levels: LONGINT): LONGINT;
	BEGIN
		IF levels = 0 THEN RETURN 0 END;
		RETURN Depth(levels - 1) MOD 1000000 + 1
	END Depth;

BEGIN
	NEW(cell);
	FOR i := 1 TO Waiters DO NEW(waiter) END;
	BEGIN {EXCLUSIVE} AWAIT(arrivals = Waiters) END;
	cell.SetAndNudge(1);
	Nudge;
	cell.SetAndNudge(2);
	BEGIN {EXCLUSIVE}
		Out.Int(departures, 0);
		NEW(nudger);
		AWAIT(deepReady & (Depth(100000) = 100000))
	END;
	Out.String(" deep")
END BusyConditions.
