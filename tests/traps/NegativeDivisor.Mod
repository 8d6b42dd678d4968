(* test: run --dialect 2019 *)
(* In the 2019 dialect, a negative divisor traps. *)
MODULE NegativeDivisor;

VAR n := -2: INTEGER;

BEGIN
	n := 7 DIV n (* TRAP DIV or MOD by a negative number *)
END NegativeDivisor.
