(* test: run --dialect 2019 *)
MODULE StreamsText;

IMPORT Streams, Strings, Fixtures;

VAR w: Streams.StringWriter; failing: Streams.Writer; r: Streams.Reader; s: ARRAY 80 OF CHAR; i: SIGNED32; h: SIGNED64; x: FLOAT64; ch: CHAR; calls: INTEGER;

(* "<" stands for a carriage return and "|" for a line feed. *)
PROCEDURE Text(CONST pattern: ARRAY OF CHAR): Strings.String;
VAR text: Strings.String; i: SIZE;
BEGIN
	text := Strings.NewString(pattern);
	FOR i := 0 TO LEN(text) - 1 DO
		IF text[i] = "<" THEN text[i] := 0DX ELSIF text[i] = "|" THEN text[i] := 0AX END
	END;
	RETURN text
END Text;

PROCEDURE Expect(CONST text: ARRAY OF CHAR);
BEGIN w.Get(s); ASSERT(s = text)
END Expect;

PROCEDURE Refuse(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
BEGIN INC(calls); res := 77
END Refuse;

BEGIN
	NEW(w, 64);
	w.Int(-7, 4); w.UInt(7, 2); w.Hex(255, 3); w.Hex(-1, -4); w.Ln; Expect(Text("  -7 7 FFFFFF<|")^);
	w.Set({1..3, 9, 63}); w.Set({}); Expect("{63, 9, 3..1}{}");
	w.Float(1, 0); w.Float(0.1D0, 7); w.Float(-123456.789D0, 15); Expect("1.0 1.0E-1 -1.23456789E+5");
	w.FloatFix(0.999999, 0, 3, 0); w.FloatFix(-1.5, 7, 0, 0); w.FloatFix(1, 0, 2, -1); Expect("  1.000     -2  10.00E-001");
	w.Date(5 * 4096 + 6 * 64 + 7, 101 * 512 + 3 * 32 + 4); Expect("2001-03-04 05:06:07");
	w.Date822(7, 101 * 512 + 12 * 32 + 4, -90); Expect(" 4 Dec 2001 00:00:07 -0130");
	Streams.Copy(Fixtures.Reader("copied"), w); w.SetPos(3); w.Char("y"); Expect("copy");
	NEW(w, 4); w.String("full"); ASSERT(w.res = Streams.Ok);
	w.Char("!"); ASSERT(w.res = Streams.StringFull); Expect("full");
	NEW(failing, Refuse, 2); failing.String("much text"); failing.Update; ASSERT((failing.res = 77) & (calls = 1));

	r := Fixtures.Reader(Text("dos<|<|unix|mac<last")^);
	r.Ln(s); ASSERT(s = "dos"); r.Ln(s); ASSERT(s = ""); r.Ln(s); ASSERT(s = "unix");
	r.Ln(s); ASSERT((s = "mac") & (r.res = Streams.Ok));
	r.Ln(s); ASSERT((s = "last") & (r.res = Streams.EOF));
	r.SetPos(1); r.Token(s); ASSERT((s = "os") & r.EOLN());

	r := Fixtures.Reader(Text(" -12<|0FFH 10 word 'a b' '' 2.5E1 2147483648 z 9")^);
	ASSERT(r.GetInteger(i, FALSE) & (i = -12) & r.GetInteger(i, TRUE) & (i = 255) & r.GetInteger(i, TRUE) & (i = 10));
	ASSERT(~r.GetInteger(i, FALSE) & (r.res = Streams.FormatError));
	ASSERT(r.GetString(s) & (s = "word") & r.GetString(s) & (s = "a b") & r.GetString(s) & (s = ""));
	ASSERT(r.GetReal(x) & (x = 25) & ~r.GetInteger(i, FALSE) & r.GetChar(ch) & (ch = "z"));
	r.SkipSpaces; r.Int64(h, FALSE); ASSERT((h = 9) & (r.res = Streams.Ok));
	ASSERT(~r.GetString(s) & ~r.GetChar(ch) & ~r.GetReal(x))
END StreamsText.
