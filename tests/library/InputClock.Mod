(* test: run *)
MODULE InputClock;

IMPORT Input, Program;

VAR start: LONGINT;

BEGIN
	start := Input.Time();
	Program.Sleep(20);
	ASSERT((start >= 0) & (Input.Time() - start >= Input.TimeUnit DIV 50))
END InputClock.
