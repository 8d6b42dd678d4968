(* test: run --dialect 2019 *)
MODULE FileReplacement;

IMPORT Files, Fixtures;

VAR old, new: Files.File; rider: Files.Rider; ch: CHAR; s: Files.FileName; res: INTEGER; overwrite: BOOLEAN; time, date: SIGNED32;

PROCEDURE {C} symlink(CONST target, name: ARRAY OF CHAR): SIGNED32 EXTERN "symlink";

BEGIN
	Fixtures.Store("data", "old");
	old := Files.Old("data");
	ASSERT(Files.Old("./data") = old);
	ASSERT(old.flags = {});
	old.SetAttributes({Files.ReadOnly}); ASSERT(old.flags = {Files.ReadOnly});
	new := Files.New("data");
	new.Set(rider, 0); Files.WriteString(rider, "new"); new.Update;
	ASSERT(Fixtures.Holds("data", "old"));
	Files.Register(new);
	ASSERT(Fixtures.Holds("data", "new") & (Fixtures.Count("*") = 1) & (new.GetAttributes() = {Files.ReadOnly}));
	old.Set(rider, 0); old.Read(rider, ch); ASSERT(ch = "o");

	new.SetDate(4096, 101 * 512 + 33); new.GetDate(time, date); ASSERT((time = 4096) & (date = 101 * 512 + 33));
	new.GetName(s); ASSERT(s = "data");
	ASSERT(symlink("data", "link") = 0);
	Fixtures.Store("link", "through");
	ASSERT(Fixtures.Holds("data", "through"));

	Files.CopyFile("data", "copy", overwrite, res); ASSERT((res = Files.Ok) & ~overwrite & Fixtures.Holds("copy", "through"));
	Files.CopyFile("data", "copy", overwrite, res); ASSERT(res = Files.FileAlreadyExists);
	overwrite := TRUE; Files.CopyFile("data", "copy", overwrite, res); ASSERT((res = Files.Ok) & overwrite);
	Files.Rename("copy", "moved", res); ASSERT((res = Files.Ok) & (Files.Old("copy") = NIL));
	Files.Old("moved").GetName(s); ASSERT(s = "moved");
	Files.Delete("moved", res); ASSERT((res = Files.Ok) & (Files.Old("moved") = NIL))
END FileReplacement.
