(* test: run --dialect 2019 status=70 *)
MODULE OutBeforeTrap;

IMPORT Out, KernelLog, Commands;

BEGIN
	Out.String("one "); KernelLog.String("two "); Commands.GetContext().out.String("three");
	HALT(99) (* TRAP 99 *)
END OutBeforeTrap.
