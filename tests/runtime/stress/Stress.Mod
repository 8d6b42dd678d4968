(* test: run -- 1 1 *)
(* Builds random graphs of activities, monitors, timers, calls of C, traps and garbage, and checks
	the runtime's promises. The arguments are the first seed and the seconds to run for. A seed fixes
	what each activity does, though not how they interleave. *)
MODULE Stress;

IMPORT Out, Program, Runtime, Plays, Resources;

CONST
	Second = 1000000000;
	Patience = 120000000000;

TYPE
	(* Ends the program if a round makes no progress: an activity has starved, or a wake-up was lost. *)
	Watchdog = OBJECT
	VAR seen: HUGEINT;
	BEGIN {ACTIVE, PRIORITY(4)}
		Runtime.SetBackground(TRUE);
		REPEAT
			seen := seed;
			Runtime.Sleep(Patience)
		UNTIL seed = seen;
		Resources.Require(FALSE, "a round finishes")
	END Watchdog;

VAR
	seed, end: HUGEINT;
	watchdog: Watchdog;

	PROCEDURE Number(index: LONGINT): HUGEINT;
	VAR
		digits: ARRAY 20 OF CHAR;
		number: HUGEINT;
		i: LONGINT;
	BEGIN
		ASSERT(Program.GetArgument(index, digits));
		WHILE digits[i] # 0X DO
			number := 10 * number + ORD(digits[i]) - ORD("0");
			INC(i)
		END;
		RETURN number
	END Number;

BEGIN
	seed := Number(1);
	end := Runtime.Now() + Number(2) * Second;
	NEW(watchdog);
	REPEAT
		Resources.seed := seed;
		Plays.Perform(seed);
		INC(seed)
	UNTIL Runtime.Now() > end;
	Out.String("all promises kept");
	Out.Ln
END Stress.
