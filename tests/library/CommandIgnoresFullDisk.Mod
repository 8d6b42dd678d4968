(* test: run --dialect 2019 --command Run status=70 *)
MODULE CommandIgnoresFullDisk;

IMPORT Commands, Fixtures;

PROCEDURE Run*(context: Commands.Context);
BEGIN
	Fixtures.FillOutput;
	context.out.String("lost"); context.out.Update (* STDERR No space left on device *)
END Run;

END CommandIgnoresFullDisk.
