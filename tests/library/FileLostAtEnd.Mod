(* test: run status=70 *)
MODULE FileLostAtEnd;

IMPORT Files;

VAR rider: Files.Rider;

BEGIN
	Files.Set(rider, Files.Old("/dev/full"), 0);
	Files.WriteLInt(rider, 1) (* STDERR cannot write to /dev/full: No space left on device *)
END FileLostAtEnd.
