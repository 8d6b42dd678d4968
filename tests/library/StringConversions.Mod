(* test: run --dialect 2019 *)
MODULE StringConversions;

IMPORT Strings;

VAR s: ARRAY 40 OF CHAR; i: SIGNED32; u: UNSIGNED32; h: SIGNED64; w: UNSIGNED64; at: SIZE; res: INTEGER; x: FLOAT64; set: SET; b: BOOLEAN;

BEGIN
	Strings.IntToStr(MIN(SIGNED64), s); ASSERT(s = "-9223372036854775808");
	Strings.StrToHInt(s, h); ASSERT(h = MIN(SIGNED64));
	Strings.UIntToStr(MAX(UNSIGNED64), s); Strings.StrToUInt64(s, w); ASSERT(w = MAX(UNSIGNED64));
	Strings.StrToInt("  -17 apples", i); ASSERT(i = -17);
	Strings.StrToInt32("apples", i); ASSERT(i = 0);
	Strings.StrToIntPos("4 55", i, at); Strings.StrToIntPos("4 55", i, at); ASSERT((i = 55) & (at = 4));
	at := 0; Strings.StrToIntPos("0x20", i, at); ASSERT((i = 0) & (at = 1));
	ASSERT(Strings.TryParseInt32("5'11", i) & (i = 5) & ~Strings.TryParseUInt32("0x'F", u));

	at := 2; ASSERT(Strings.TryScanInt32At(at, "x=-0b1'01;", 0, i, res) & (i = -5) & (at = 9));
	at := 0; ASSERT(Strings.TryScanUInt32At(at, "C0DEH", 16, u, res) & (u = 0C0DEH) & (at = 5));
	at := 0; ASSERT(~Strings.TryScanInt64At(at, "5'", 10, h, res) & (res = Strings.SyntaxError));
	at := 0; ASSERT(~Strings.TryScanInt64At(at, "5", 40, h, res) & (res = Strings.BaseError));
	at := 1; ASSERT(~Strings.TryScanUInt64At(at, "5", 0, w, res) & (res = Strings.EmptyStringError));
	at := 0; ASSERT(~Strings.TryScanInt32At(at, "-3000000000", 0, i, res) & (res = Strings.RangeError) & (i = MIN(SIGNED32)));
	ASSERT(Strings.TryParseSize("n0o17", at, 1) & (at = 15));
	ASSERT(Strings.IsDigit("k", 21, i) & (i = 20) & ~Strings.IsDigit("k", 20, i));

	Strings.IntToHexStr(-2, 0, s); ASSERT(s = "FFFFFFFE");
	Strings.HexStrToInt(s, i, res); ASSERT((i = -2) & (res = Strings.Ok));
	Strings.HexStrToInt(" +1f", i, res); ASSERT((i = 31) & (res = Strings.Ok));
	Strings.IntToHexStr(0ABCH, 2, s); ASSERT(s = "BC");
	Strings.UIntToHexStr(1, 18, s); ASSERT(s = "000000000000000001");
	Strings.HexStrToUInt32("123456789", u, res); ASSERT((u = 0) & (res = Strings.RangeError));
	Strings.HexStrToSize("xyz", at, res); ASSERT(res = Strings.SyntaxError);

	Strings.FloatToStr(-1234.5, 0, 2, 0, s); ASSERT(s = " -1234.50");
	Strings.FloatToStr(1234.5, 13, 3, 3, s); ASSERT(s = "   1.235E+003");
	Strings.StrToFloat(s, x); ASSERT(x = 1235);
	Strings.SetToStr({0..2, 4, 5, 63}, s); ASSERT(s = "{0..2,4,5,63}");
	Strings.StrToSet("{1, 3 .. 5, 99}", set); ASSERT(set = {1, 3..5});
	Strings.BoolToStr(TRUE, s); Strings.StrToBool(s, b); ASSERT(b)
END StringConversions.
