(* test: run env:AOC_WORKERS=1 *)
(* An empty loop and a recursion without loops starve neither each other nor the collector. *)
MODULE Spinners;

IMPORT Out, Runtime;

TYPE
	Looper = OBJECT
	BEGIN {ACTIVE}
		looping := TRUE;
		REPEAT UNTIL done
	END Looper;

	Recurser = OBJECT
		PROCEDURE Branch(depth: LONGINT);
		BEGIN
			IF (depth > 0) & ~done THEN
				Branch(depth - 1);
				Branch(depth - 1)
			END
		END Branch;

	BEGIN {ACTIVE}
		recursing := TRUE;
		Branch(100)
	END Recurser;

VAR
	looper: Looper;
	recurser: Recurser;
	looping, recursing, done: BOOLEAN;

BEGIN
	NEW(looper);
	NEW(recurser);
	REPEAT UNTIL looping & recursing;
	Runtime.Collect;
	done := TRUE;
	Out.String("all ran")
END Spinners.
