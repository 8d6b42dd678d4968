(* The pseudo-random input of the benchmarks, the same as that of inputs.h. *)
MODULE Inputs;

VAR seed: LONGINT;

(** A number from 0 to bound - 1, where bound is at most 2^24. *)
PROCEDURE Below*(bound: LONGINT): LONGINT;
BEGIN
	seed := seed * 1664525 + 1013904223;
	RETURN seed DIV 256 MOD 1000000H MOD bound
END Below;

END Inputs.
