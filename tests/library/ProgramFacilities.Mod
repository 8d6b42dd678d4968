(* test: run status=7 env:GREETING=hello -- first second *)
MODULE ProgramFacilities;

IMPORT Program;

VAR s: ARRAY 6 OF CHAR; start: HUGEINT;

BEGIN
	ASSERT((Program.ArgumentCount() = 2) & (Program.Argument(0) # NIL) & (Program.Argument(3) = NIL) & (Program.Argument(-1) = NIL));
	ASSERT(Program.GetArgument(1, s) & (s = "first") & ~Program.GetArgument(2, s) & (s = "secon"));
	ASSERT(Program.GetEnvironment("GREETING", s) & (s = "hello") & ~Program.GetEnvironment("NOT_SET_BY_ANYONE", s) & (s = ""));
	start := Program.Nanoseconds(); Program.Sleep(5); ASSERT(Program.Nanoseconds() - start >= 5000000);
	Program.Complain("leaving now"); (* STDERR leaving now *)
	Program.Exit(7);
	HALT(99)
END ProgramFacilities.
