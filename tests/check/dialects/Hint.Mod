(* test: error *)
MODULE Hint;

VAR size: SIZE; i: INTEGER;

BEGIN
	i := 100000 (* ERROR reads like 2019 code but is compiled as 2004 *)
END Hint.
