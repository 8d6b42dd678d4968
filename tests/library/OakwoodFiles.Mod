(* test: run *)
MODULE OakwoodFiles;

IMPORT Files;

VAR f: Files.File; r: Files.Rider; ch: CHAR; i, res: INTEGER; n: LONGINT; x: REAL; y: LONGREAL; set: SET; flag: BOOLEAN; s: ARRAY 4 OF CHAR; pair: RECORD a, b: LONGINT END;

BEGIN
	f := Files.New("data");
	Files.Set(r, f, 0);
	Files.WriteInt(r, 4241H); Files.WriteLInt(r, -7); Files.WriteReal(r, 1.5); Files.WriteLReal(r, 0.1D0); Files.WriteSet(r, {0, 31});
	Files.WriteBool(r, TRUE); Files.WriteString(r, "too long"); Files.WriteNum(r, -1000);
	pair.a := 1; pair.b := 2; Files.WriteBytes(r, pair, 8); Files.Write(r, "z");
	ASSERT(Files.Old("data") = NIL);
	Files.Register(f);

	f := Files.Old("data"); ASSERT(Files.Length(f) = 43);
	Files.Set(r, f, 0); Files.Read(r, ch); ASSERT((ch = "A") & (Files.Pos(r) = 1) & (Files.Base(r) = f));
	Files.Set(r, f, -5);
	Files.ReadInt(r, i); Files.ReadLInt(r, n); Files.ReadReal(r, x); Files.ReadLReal(r, y); Files.ReadSet(r, set);
	ASSERT((i = 4241H) & (n = -7) & (x = 1.5) & (y = 0.1D0) & (set = {0, 31}));
	Files.ReadBool(r, flag); Files.ReadString(r, s); Files.ReadNum(r, n); ASSERT(flag & (s = "too") & (n = -1000));
	pair.b := 0; Files.ReadBytes(r, pair, 8); ASSERT((pair.b = 2) & ~r.eof);
	Files.ReadBytes(r, s, 4); ASSERT((s[0] = "z") & (r.res = 3) & r.eof);
	Files.Set(r, f, 999); ASSERT((Files.Pos(r) = 43) & ~r.eof);
	Files.Read(r, ch); ASSERT((ch = 0X) & r.eof);
	Files.Purge(f); Files.Close(f); ASSERT(Files.Length(Files.Old("data")) = 0);
	Files.Rename("data", "other", res); ASSERT(res = 0);
	Files.Delete("data", res); ASSERT(res = 2);
	Files.Delete("other", res); ASSERT(res = 0)
END OakwoodFiles.
