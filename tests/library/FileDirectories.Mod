(* test: run --dialect 2019 *)
MODULE FileDirectories;

IMPORT Files, Fixtures, Strings;

VAR list: Files.Enumerator; name, a, b: Files.FileName; flags: SET; time, date: SIGNED32; size: Files.Size; res: INTEGER;

PROCEDURE {C} symlink(CONST target, name: ARRAY OF CHAR): SIGNED32 EXTERN "symlink";

PROCEDURE Next(CONST ending: ARRAY OF CHAR);
BEGIN ASSERT(list.GetEntry(name, flags, time, date, size) & (name[0] = "/") & Strings.EndsWith(ending, name))
END Next;

BEGIN
	Files.CreateDirectory("top/sub/", res); ASSERT(res = Files.Ok);
	Files.CreateDirectory("top", res); ASSERT(res = Files.FileAlreadyExists);
	Fixtures.Store("top/b.txt", "12345"); Fixtures.Store("top/a.txt", ""); Fixtures.Store("top/.c", ""); Fixtures.Store("top/sub/d", "");
	Files.CreateDirectory("top/a.txt/below", res); ASSERT(res = Files.BadFileName);
	NEW(list); list.Open("top/", {Files.EnumSize});
	Next("/.c"); ASSERT(flags = {Files.Hidden});
	Next("/top/a.txt"); Next("/b.txt"); ASSERT((size = 5) & (flags = {}));
	Next("/sub"); ASSERT((flags = {Files.Directory}) & ~list.HasMoreEntries());
	list.Reset; Next("/.c");
	ASSERT((Fixtures.Count("top/?.txt") = 2) & (Fixtures.Count("missing/*") = 0));
	ASSERT(Files.Exists("top/sub", name, flags) & (Files.Directory IN flags) & ~Files.Exists("top/x", name, flags));

	Files.CreateDirectory("outside", res); Fixtures.Store("outside/kept", "kept");
	ASSERT(symlink("../outside", "top/link") = 0);
	Files.RemoveDirectory("top", FALSE, res); ASSERT(res = Files.FileAlreadyExists);
	Files.RemoveDirectory("top/link", TRUE, res); ASSERT(res = Files.BadFileName);
	Files.RemoveDirectory("top/sub/..", TRUE, res); ASSERT((res # Files.Ok) & (Fixtures.Count("top/*") = 5));
	Files.RemoveDirectory("top", TRUE, res);
	ASSERT((res = Files.Ok) & (Fixtures.Count("*") = 1) & Fixtures.Holds("outside/kept", "kept"));

	Files.SplitPath("a/b.c/d", a, b); ASSERT((a = "a/b.c") & (b = "d"));
	Files.SplitPath("/d", a, b); Files.JoinPath(a, b, a); ASSERT(a = "/d");
	Files.SplitPath("d", a, b); ASSERT((a = "") & (b = "d"));
	Files.SplitExtension("a.b/c", a, b); ASSERT((a = "a.b/c") & (b = ""));
	Files.SplitExtension("a.tar.gz", a, b); ASSERT(b = "gz"); Files.JoinExtension(a, "xz", a); ASSERT(a = "a.tar.xz");
	Files.SplitName("C:a/b", a, b); ASSERT(a = "C"); Files.JoinName(a, b, b); ASSERT(b = "C:a/b");
	Files.ForceTrailingDelimiter(a); Files.ForceTrailingDelimiter(a); ASSERT(a = "C/")
END FileDirectories.
