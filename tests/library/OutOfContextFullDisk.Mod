(* test: run --dialect 2019 status=70 *)
MODULE OutOfContextFullDisk;

IMPORT Out, Fixtures;

BEGIN
	Fixtures.FillOutput;
	Out.String("lost"); Out.Update; (* STDERR No space left on device *)
	HALT(99)
END OutOfContextFullDisk.
