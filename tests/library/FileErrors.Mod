(* test: run --dialect 2019 *)
MODULE FileErrors;

IMPORT Files, Fixtures;

VAR file: Files.File; w: Files.Writer; rider: Files.Rider; bytes: ARRAY 200000 OF CHAR; res: INTEGER; overwrite: BOOLEAN;

BEGIN
	ASSERT((Files.Old("missing") = NIL) & (Files.Old("") = NIL) & (Files.Old(".") = NIL));
	ASSERT((Files.New("missing/file") = NIL) & (Files.New(".") = NIL));
	Files.Delete("missing", res); ASSERT(res = Files.FileNotFound);
	Files.Rename("missing", "other", res); ASSERT(res = Files.FileNotFound);
	Files.CopyFile("missing", "other", overwrite, res); ASSERT(res = Files.FileNotFound);

	file := Files.New("/dev/full");
	w := file.NewWriter(); w.String("lost"); w.Update; ASSERT(w.res = Files.VolumeFull);
	file.Register0(res); ASSERT(res = Files.VolumeFull);
	file := Files.Old("/dev/full");
	file.Set(rider, 0); file.WriteBytes(rider, bytes, 0, LEN(bytes)); ASSERT(rider.res > 0);
	Fixtures.Store("source", "text");
	overwrite := TRUE; Files.CopyFile("source", "/dev/full", overwrite, res); ASSERT(res = Files.VolumeFull);

	file := Files.New("taken");
	Files.CreateDirectory("taken", res);
	file.Register0(res); ASSERT((res = Files.BadFileName) & (Fixtures.Count("*") = 2))
END FileErrors.
