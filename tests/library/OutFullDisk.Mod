(* test: run status=70 *)
MODULE OutFullDisk;

IMPORT Out, Fixtures;

VAR i: LONGINT;

BEGIN
	Fixtures.FillOutput;
	FOR i := 1 TO 1000000 DO Out.Int(i, 10) END; (* STDERR cannot write to standard output: No space left on device *)
	HALT(99)
END OutFullDisk.
