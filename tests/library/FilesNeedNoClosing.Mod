(* test: run --dialect 2019 *)
MODULE FilesNeedNoClosing;

IMPORT Files, Fixtures;

CONST OpenFilesLimit = 7;

VAR limits: ARRAY 2 OF SIGNED64; name: Files.FileName; i: SIGNED32;

PROCEDURE {C} setrlimit(resource: SIGNED32; CONST limits: ARRAY OF SIGNED64): SIGNED32 EXTERN "setrlimit";

PROCEDURE Change;
VAR rider: Files.Rider;
BEGIN Files.Set(rider, Files.Old("first"), 0); Files.Write(rider, "B")
END Change;

BEGIN
	limits[0] := 40; limits[1] := 40;
	ASSERT(setrlimit(OpenFilesLimit, limits) = 0);
	Fixtures.Store("first", "before");
	Change;
	FOR i := 1 TO 120 DO
		name := "n"; Files.AppendInt(i, name);
		Fixtures.Store(name, name)
	END;
	ASSERT(Fixtures.Holds("n7", "n7") & Fixtures.Holds("first", "Before"))
END FilesNeedNoClosing.
