(* bench: report *)
(* What it costs to enter and leave a monitor in which many activities wait. *)
MODULE Waiters;

IMPORT Out, Runtime;

TYPE
	Gate = OBJECT
	VAR level, waiting: LONGINT;

		PROCEDURE Pass(needed: LONGINT);
		BEGIN {EXCLUSIVE}
			INC(waiting);
			AWAIT(level >= needed)
		END Pass;

		PROCEDURE AwaitCrowd(count: LONGINT);
		BEGIN {EXCLUSIVE}
			AWAIT(waiting = count)
		END AwaitCrowd;

		PROCEDURE Set(new: LONGINT);
		BEGIN {EXCLUSIVE}
			level := new
		END Set;
	END Gate;

	Waiter = OBJECT
	VAR
		gate: Gate;
		needed: LONGINT;

		PROCEDURE &Init(gate: Gate; needed: LONGINT);
		BEGIN
			SELF.gate := gate;
			SELF.needed := needed
		END Init;

	BEGIN {ACTIVE}
		gate.Pass(needed)
	END Waiter;

	(* The nanoseconds for one entry, with waiters whose conditions differ by step. *)
	PROCEDURE Cost(count, step: LONGINT): HUGEINT;
	VAR
		gate: Gate;
		waiter: Waiter;
		i, entries: LONGINT;
		time: HUGEINT;
	BEGIN
		NEW(gate);
		FOR i := 1 TO count DO NEW(waiter, gate, 1 + i * step) END;
		gate.AwaitCrowd(count);
		entries := 20000000 DIV count;
		time := Runtime.Now();
		FOR i := 1 TO entries DO gate.Set(0) END;
		time := Runtime.Now() - time;
		gate.Set(MAX(LONGINT));
		RETURN time DIV entries
	END Cost;

	PROCEDURE Measure(count: LONGINT);
	BEGIN
		Out.Int(count, 6);
		Out.String(" waiters:");
		Out.Int(Cost(count, 1), 8);
		Out.String(" ns with different conditions,");
		Out.Int(Cost(count, 0), 4);
		Out.String(" ns with the same");
		Out.Ln
	END Measure;

BEGIN
	Measure(10);
	Measure(1000);
	Measure(10000)
END Waiters.
