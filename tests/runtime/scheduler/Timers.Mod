(* test: run *)
(* No timer fires early or is lost, and a signal cuts a wait short. *)
MODULE Timers;

IMPORT Out, Runtime;

CONST
	Count = 200;
	Hour = 3600000000000;

TYPE
	Sleeper = OBJECT
	VAR start, time: HUGEINT;

		PROCEDURE &Init(number: LONGINT);
		BEGIN
			time := 1 + number * 7919 MOD 100 * 200000
		END Init;

	BEGIN {ACTIVE}
		start := Runtime.Now();
		ASSERT(~Runtime.Wait(signal, 0, time));
		ASSERT(Runtime.Now() - start >= time);
		Done;
		ASSERT(Runtime.Wait(signal, 0, Hour + time));
		Done
	END Sleeper;

VAR
	signal: Runtime.Signal;
	sleeper: Sleeper;
	done, i: LONGINT;

	PROCEDURE Done;
	BEGIN {EXCLUSIVE}
		INC(done)
	END Done;

BEGIN
	FOR i := 1 TO Count DO NEW(sleeper, i) END;
	BEGIN {EXCLUSIVE} AWAIT(done = Count) END;
	Runtime.Notify(signal);
	BEGIN {EXCLUSIVE} AWAIT(done = 2 * Count) END;
	Out.Int(done, 0)
END Timers.
