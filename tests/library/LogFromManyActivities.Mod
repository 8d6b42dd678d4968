(* test: run --dialect 2019 *)
MODULE LogFromManyActivities;

IMPORT KernelLog, Objects;

TYPE
	Talker = OBJECT
	VAR i: INTEGER;
	BEGIN {ACTIVE}
		FOR i := 1 TO 5 DO
			KernelLog.Enter; KernelLog.String("one"); Objects.Yield; KernelLog.Int(2, 2); Objects.Yield; KernelLog.Char("!"); KernelLog.Exit
		END
	END Talker;

VAR talker: Talker; i: INTEGER;

BEGIN
	FOR i := 1 TO 4 DO NEW(talker) END
END LogFromManyActivities.
