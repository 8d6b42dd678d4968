(* test: run *)
MODULE OutFormats;

IMPORT Out;

VAR zero: LONGREAL;

BEGIN
	Out.Open; Out.String("text"); Out.Char("!"); Out.String(""); Out.Ln;
	Out.Int(0, 0); Out.Int(-42, 6); Out.Int(12345, 2); Out.Hex(-2); Out.Ln;
	Out.Int(MIN(HUGEINT), 0); Out.Int(MAX(HUGEINT), 21); Out.Ln;
	Out.Int(7, 100); Out.Ln;
	Out.Real(0.1, 0); Out.Real(-1500, 10); Out.Real(MAX(REAL), 15); Out.Real(16777216, 15); Out.Ln;
	Out.LongReal(0.1D0, 0); Out.LongReal(1.0D0 / 3, 23); Out.LongReal(1.0D23, 9); Out.Ln;
	Out.LongReal(MAX(LONGREAL), 0); Out.LongReal(4.9D-324, 9); Out.LongReal(5.684341886080802D-14, 23); Out.Ln;
	Out.LongReal(zero, 0); Out.LongReal(1 / zero, 5); Out.LongReal(-1 / zero, 5); Out.LongReal(zero / zero, 5); Out.Ln;
	Out.LongRealFix(2.675D0, 0, 2); Out.LongRealFix(0.125D0, 5, 2); Out.LongRealFix(9.996D0, 6, 2); Out.LongRealFix(-0.5D0, 3, 0); Out.Ln;
	Out.LongRealFix(0.0004D0, 0, 2); Out.RealFix(0.1, 15, 12); Out.LongRealFix(1.0D22, 26, 1); Out.Ln;
	Out.Close
END OutFormats.
