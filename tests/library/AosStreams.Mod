(* test: run *)
MODULE AosStreams;

IMPORT AosIO;

VAR w: AosIO.StringWriter; r: AosIO.StringReader; piped: AosIO.Reader; failing: AosIO.Writer; s: ARRAY 64 OF CHAR; n: LONGINT; i: INTEGER; set: SET; x: LONGREAL;

PROCEDURE Receive(VAR buf: ARRAY OF CHAR; ofs, size, min: LONGINT; VAR len, res: LONGINT);
BEGIN r.Bytes(buf, ofs, size, len); res := r.res
END Receive;

PROCEDURE Refuse(VAR buf: ARRAY OF CHAR; ofs, len: LONGINT; propagate: BOOLEAN; VAR res: LONGINT);
BEGIN res := 77
END Refuse;

BEGIN
	NEW(w, 64);
	w.Int(-3, 3); w.Hex(255, 9); w.Hex(511, -3); w.Set({1..3, 5, 30, 31}); w.Get(s);
	ASSERT(s = " -3 000000FF FF{1..3, 5, 30..31}");
	w.RawInt(-2); w.RawSet({31}); w.RawLReal(0.5); w.RawNum(1000); w.Net16(258); w.String("12 'a b' c"); w.Ln; w.String("end");
	ASSERT(w.Pos() = 33);
	w.GetRaw(s, n);
	NEW(r, 8); r.SetRaw(s, 0, n);
	NEW(piped, Receive, 5);
	piped.RawInt(i); piped.RawSet(set); piped.RawLReal(x); piped.RawNum(n);
	ASSERT((i = -2) & (set = {31}) & (x = 0.5) & (n = 1000) & (piped.Net16() = 258) & (piped.Pos() = 18));
	piped.Int(n, FALSE); piped.SkipSpaces; piped.String(s); ASSERT((n = 12) & (s = "a b"));
	piped.Int(n, FALSE); ASSERT(piped.res = AosIO.FormatError);
	piped.res := AosIO.Ok; piped.SkipLn; ASSERT(piped.res = AosIO.Ok);
	piped.Ln(s); ASSERT((s = "end") & (piped.res = AosIO.EOF));
	AosIO.OpenWriter(failing, Refuse); failing.Char("x"); failing.Update; ASSERT((failing.res = 77) & (failing.sent = 0))
END AosStreams.
