(* test: run --dialect 2019 status=71 *)
MODULE LogBeforeDeadlock;

IMPORT KernelLog;

VAR never: BOOLEAN;

BEGIN
	KernelLog.Enter; KernelLog.String("waiting");
	BEGIN {EXCLUSIVE} AWAIT(never) END (* STDERR deadlock *)
END LogBeforeDeadlock.
