(* test: run --dialect 2019 *)
MODULE StreamsBinary;

IMPORT Streams;

VAR
	buffer: Streams.Buffer; w: Streams.Writer; source, r: Streams.Reader;
	a: SIGNED8; b: SIGNED16; c: SIGNED32; d: SIGNED64; u: UNSIGNED32; x: FLOAT32; y: FLOAT64; set: SET; wide: SET64; flag: BOOLEAN;
	s: ARRAY 4 OF CHAR; length: SIZE;

(* Gives no more than it must. *)
PROCEDURE Trickle(VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
BEGIN source.Bytes(buf, ofs, min, len); res := source.res
END Trickle;

BEGIN
	NEW(buffer, 0);
	NEW(w, buffer.Add, 3);
	w.RawInt16(4241H); w.Net32(43444546H); w.Update;
	ASSERT((buffer.GetString()^ = "ABCDEF") & (w.Pos() = 6));
	buffer.Shorten(2); ASSERT(buffer.GetStringCopy()^ = "ABCD");
	buffer.Clear;

	w.RawSInt(-1); w.RawInt(-300); w.RawLInt(MIN(SIGNED32)); w.RawHInt(MAX(SIGNED64)); w.RawUInt32(MAX(UNSIGNED32));
	w.RawReal(1.5); w.RawLReal(-0.25); w.RawSet({0, 31}); w.RawSet64({63}); w.RawBool(TRUE); w.RawString("too long");
	w.RawNum(-65); w.RawNum(MIN(SIGNED64)); w.Net16(0FFFEH); w.Net64(-2);
	ASSERT(w.UTF8Char(1F600H) & w.UTF16Char(1F600H));
	ASSERT(~w.UTF16Char(0D800H) & (w.res = Streams.FormatError)); w.res := Streams.Ok;
	ASSERT(~w.UTF32Char(110000H) & (w.res = Streams.FormatError)); w.res := Streams.Ok;
	w.SetByteOrder(Streams.ByteOrder.BigEndian);
	ASSERT(w.UTF32Char(41H) & w.RawChar16(0D800H) & w.RawChar16(41H));
	w.Char(0E2X); w.Char(82X); w.Update;

	source := buffer.GetReader();
	NEW(r, Trickle, 2);
	r.RawSInt(a); r.RawInt(b); r.RawLInt(c); r.RawHInt(d); r.RawUInt32(u);
	ASSERT((a = -1) & (b = -300) & (c = MIN(SIGNED32)) & (d = MAX(SIGNED64)) & (u = MAX(UNSIGNED32)) & (r.Pos() = 19));
	r.RawReal(x); r.RawLReal(y); r.RawSet(set); r.RawSet64(wide); r.RawBool(flag); r.RawString(s);
	ASSERT((x = 1.5) & (y = -0.25) & (set = {0, 31}) & (wide = {63}) & flag & (s = "too"));
	r.RawNum(c); r.RawNum64(d); ASSERT((c = -65) & (d = MIN(SIGNED64)));
	ASSERT((r.Net16() = 0FFFEH) & (r.Net64() = -2));
	ASSERT((r.PeekUTF8Char() = 1F600H) & r.UTF8Char(u) & (u = 1F600H) & r.UTF16Char(u) & (u = 1F600H));
	r.SetByteOrder(Streams.ByteOrder.BigEndian);
	ASSERT(r.UTF32Char(u) & (u = 41H) & (r.res = Streams.Ok));
	ASSERT(~r.UTF16Char(u) & (u = 41H) & (r.res = Streams.Ok));
	ASSERT(r.PeekBytes(4, s) & (s[0] = 0D8X));
	r.SkipBytes(4);
	ASSERT((r.PeekUTF8Char() = 0) & (r.res = Streams.Ok));
	ASSERT(~r.UTF8Char(u) & (r.res = Streams.Incomplete));
	r.Bytes(s, 0, 4, length); ASSERT((length = 2) & (r.Get() = 0X) & (r.res = Streams.EOF))
END StreamsBinary.
