(* test: run *)
MODULE AosFiles;

IMPORT AosFS, AosIO;

VAR f: AosFS.File; r: AosFS.Rider; w: AosFS.Writer; reader: AosFS.Reader; list: AosFS.Enumerator; name, s: AosFS.FileName; n, time, date, res: LONGINT; flags: SET;

BEGIN
	AosFS.CreateDirectory("top", res); ASSERT(res = 0);
	f := AosFS.New("top/a.txt");
	f.Set(r, 0); AosFS.WriteLInt(r, 99);
	AosFS.OpenWriter(w, f, f.Pos(r)); w.String("line"); w.Ln; w.Update; ASSERT((w.res = AosIO.Ok) & (w.Pos() = 10));
	AosFS.Register(f);
	f := AosFS.Old("top/a.txt"); ASSERT(f.flags = {});
	f.Set(r, 0); AosFS.ReadLInt(r, n); ASSERT(n = 99);
	f.ReadBytes(r, s, 0, 10); ASSERT(r.eof & (r.res = 4));
	AosFS.OpenReader(reader, f, 4); reader.Ln(s); ASSERT((s = "line") & (reader.res = AosIO.Ok));
	reader.Ln(s); ASSERT(reader.res = AosIO.EOF);
	AosFS.OpenReader(reader, f, 4); reader.Bytes(s, 0, 20, n); ASSERT((n = 6) & (reader.res = AosIO.Ok));
	NEW(list); list.Open("top/*.txt", {AosFS.EnumSize});
	ASSERT((list.size = 1) & list.GetEntry(name, flags, time, date, n) & (n = f.Length()));
	AosFS.SplitPath(name, name, s); ASSERT(s = "a.txt");
	ASSERT(AosFS.Old("missing") = NIL);
	AosFS.Delete("missing", res); ASSERT(res # 0);
	AosFS.OpenWriter(w, AosFS.New("/dev/full"), 0); w.Char("x"); w.Update; ASSERT(w.res # AosIO.Ok)
END AosFiles.
