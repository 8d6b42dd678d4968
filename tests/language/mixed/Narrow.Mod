(* test: check *)
(* A module that states no dialect and reads like 2019 code is warned that INTEGER is narrower than it may expect. *)
MODULE Narrow;

VAR
	total: SIGNED64;
	step: INTEGER; (* WARNING 2019 *)

BEGIN
	total := step * step
END Narrow.
