(* test: run --dialect 2019 *)
MODULE FileStreams;

IMPORT Files, Streams;

VAR file: Files.File; w: Files.Writer; r: Files.Reader; s: ARRAY 32 OF CHAR; ends: ARRAY 2 OF SIGNED32; rider: Files.Rider; set: SET;

PROCEDURE {C} pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";

PROCEDURE NameOf(descriptor: SIGNED32);
BEGIN s := "/dev/fd/"; Files.AppendInt(descriptor, s)
END NameOf;

BEGIN
	file := Files.New("");
	Files.OpenWriter(w, file, 0);
	w.String("0123456789"); w.SetPos(2); w.String("ab"); ASSERT(w.Pos() = 4); w.Update;
	Files.OpenReader(r, file, 1);
	r.Token(s); ASSERT((s = "1ab456789") & (r.res = Streams.EOF) & (r.Pos() = 10));
	r.SetPos(8); r.Token(s); ASSERT(s = "89");
	ASSERT((file.NewReader(r, 3) = r) & (r.Get() = "b"));
	file.Set(rider, 0); Files.WriteSet(rider, {0, 63}); ASSERT(file.Pos(rider) = 8);
	file.Set(rider, 0); Files.ReadSet(rider, set); ASSERT(set = {0, 63});

	(* Files whose length the system does not know *)
	Files.Old("/proc/self/status").NewReader().Token(s); ASSERT(s = "Name:");
	ASSERT(pipe(ends) = 0);
	NameOf(ends[1]); w := Files.New(s).NewWriter();
	w.String("piped "); w.Update; ASSERT(w.res = Streams.Ok);
	NameOf(ends[0]); r := Files.Old(s).NewReader(); r.Token(s); ASSERT((s = "piped") & (r.Available() = 1))
END FileStreams.
