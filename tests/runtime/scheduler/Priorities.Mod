(* test: run env:AOC_WORKERS=1 *)
(* Ready activities run in order of priority, yet a spinning one does not shut a lower one out for ever. *)
MODULE Priorities;

IMPORT Out, Runtime;

TYPE
	Idle = OBJECT
	BEGIN {ACTIVE, PRIORITY(0)}
		Out.String(" idle");
		done := TRUE
	END Idle;

	Normal = OBJECT
	BEGIN {ACTIVE}
		Out.String(" normal")
	END Normal;

	High = OBJECT
	BEGIN {ACTIVE, PRIORITY(3)}
		Out.String(" high")
	END High;

VAR
	idle: Idle;
	normal: Normal;
	high: High;
	done: BOOLEAN;

BEGIN
	Runtime.SetPriority(100);
	ASSERT(Runtime.Priority() = Runtime.RealtimePriority);
	NEW(idle);
	NEW(normal);
	NEW(high);
	Out.String("main");
	Runtime.SetPriority(1);
	Out.String(" low");
	REPEAT UNTIL done
END Priorities.
