(* test: run *)
(* A tree of activities too large ever to finish stays small, and does not hold up a timer. *)
MODULE EndlessTree;

IMPORT Out, Runtime;

CONST Children = 10;

TYPE
	Task = OBJECT
	VAR
		parent: Task;
		depth, reports: LONGINT;

		PROCEDURE &Init(parent: Task; depth: LONGINT);
		BEGIN
			SELF.parent := parent;
			SELF.depth := depth
		END Init;

		PROCEDURE Report;
		BEGIN {EXCLUSIVE}
			INC(reports)
		END Report;

		PROCEDURE Branch;
		VAR
			child: Task;
			i: LONGINT;
		BEGIN
			FOR i := 1 TO Children DO NEW(child, SELF, depth - 1) END;
			BEGIN {EXCLUSIVE} AWAIT(reports = Children) END
		END Branch;

	BEGIN {ACTIVE}
		IF Runtime.Now() > deadline THEN Runtime.Exit(1) END;
		IF (depth > 0) & ~done THEN Branch END;
		IF parent # NIL THEN parent.Report END
	END Task;

VAR
	root: Task;
	done: BOOLEAN;
	(* Keeps a failure from using up all memory. *)
	deadline: HUGEINT;
	statistics: Runtime.HeapStatistics;
	i: LONGINT;

BEGIN
	deadline := Runtime.Now() + 20000000000;
	NEW(root, NIL, 20);
	FOR i := 1 TO 20 DO Runtime.Sleep(1000000) END;
	Runtime.Collect;
	Runtime.GetHeapStatistics(statistics);
	done := TRUE;
	ASSERT(statistics.live < 4000000);
	Out.String("woke")
END EndlessTree.
