(* test: run --dialect 2019 *)
MODULE OutOfContext;

IMPORT Out;

BEGIN
	Out.Int(5); Out.Int(-5, 4); Out.Char(" "); Out.Hex(255); Out.Hex(255, 3); Out.Set({0, 2, 3}); Out.Ln;
	Out.Float(1.5); Out.Float(-1.5, 8, 1); Out.String(" "); Out.Address(16); Out.Ln;
	Out.GetWriter().Float(1500, 0); Out.Ln; Out.Update
END OutOfContext.
