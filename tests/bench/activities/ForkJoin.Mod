(* A tree of a million activities, in which each waits for the sum of its ten children. *)
MODULE ForkJoin;

IMPORT Out, Parts;

CONST
	Leaves = 1000000;
	Children = 10;

TYPE
	Task = OBJECT
	VAR
		parent: Parts.Tally;
		first, count: LONGINT;

		PROCEDURE &Init(parent: Parts.Tally; first, count: LONGINT);
		BEGIN
			SELF.parent := parent;
			SELF.first := first;
			SELF.count := count
		END Init;

	BEGIN {ACTIVE}
		parent.Report(Sum(first, count))
	END Task;

	PROCEDURE Sum(first, count: LONGINT): HUGEINT;
	VAR
		tally: Parts.Tally;
		task: Task;
		i: LONGINT;
	BEGIN
		IF count = 1 THEN RETURN first END;
		NEW(tally);
		FOR i := 0 TO Children - 1 DO NEW(task, tally, first + i * (count DIV Children), count DIV Children) END;
		RETURN tally.Sum(Children)
	END Sum;

BEGIN
	Out.Int(Sum(0, Leaves), 0);
	Out.Ln
END ForkJoin.
