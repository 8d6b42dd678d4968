(* test: run --dialect 2019 status=70 *)
MODULE LogBeforeTrap;

IMPORT KernelLog, Out;

TYPE
	Victim = OBJECT
	BEGIN {ACTIVE}
		KernelLog.Enter; KernelLog.String("cut short, ");
		HALT(98) (* TRAP 98 *)
	FINALLY
		Finish
	END Victim;

VAR victim: Victim; finished: BOOLEAN;

PROCEDURE Finish;
BEGIN {EXCLUSIVE} finished := TRUE
END Finish;

BEGIN
	NEW(victim);
	BEGIN {EXCLUSIVE} AWAIT(finished) END;
	KernelLog.Enter; KernelLog.String("whole"); KernelLog.Exit;
	KernelLog.Enter; KernelLog.String("last "); Out.String("words");
	HALT(99) (* TRAP 99 *)
END LogBeforeTrap.
