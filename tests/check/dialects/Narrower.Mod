(* test: check *)
MODULE Narrower;

VAR
	total: SIGNED64;
	count: INTEGER; (* WARNING INTEGER has 16 bits in the 2004 dialect *)
	mean: REAL;

END Narrower.
