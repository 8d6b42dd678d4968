(* test: run status=70 *)
MODULE FileRegisterFullDisk;

IMPORT Files;

VAR file: Files.File; rider: Files.Rider;

BEGIN
	file := Files.New("/dev/full");
	Files.Set(rider, file, 0); Files.WriteLInt(rider, 1);
	Files.Register(file) (* STDERR cannot register /dev/full: No space left on device *)
END FileRegisterFullDisk.
