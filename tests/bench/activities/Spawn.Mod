(* Millions of short activities report to one monitor. *)
MODULE Spawn;

IMPORT Out, Parts;

CONST Count = 5000000;

TYPE
	Task = OBJECT
	VAR number: LONGINT;

		PROCEDURE &Init(number: LONGINT);
		BEGIN
			SELF.number := number
		END Init;

	BEGIN {ACTIVE}
		tally.Report(number)
	END Task;

VAR
	tally: Parts.Tally;
	task: Task;
	number: LONGINT;

BEGIN
	NEW(tally);
	FOR number := 1 TO Count DO NEW(task, number) END;
	Out.Int(tally.Sum(Count), 0);
	Out.Ln
END Spawn.
