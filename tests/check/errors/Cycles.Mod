(* test: error *)
MODULE Cycles;

CONST
	a = b + 1; (* ERROR `a` is defined by itself *)
	b = a;

TYPE
	Left = Right; (* ERROR `Left` is defined by itself *)
	Right = Left;
	Outer = RECORD inner: ARRAY 2 OF Outer END; (* ERROR Outer contains itself *)
	Padded = RECORD pad: ARRAY SIZE(Padded) OF CHAR END; (* ERROR depends on its own size *)
	Child = OBJECT (Parent) END Child;
	Parent = OBJECT (Child) END Parent; (* ERROR extends itself *)

VAR
	own: ARRAY LEN(own) OF CHAR; (* ERROR length of this array depends on itself *)

END Cycles.
