(* test: check *)
(*$ dialect 2004 *)
(* A module that states its dialect gets no warning. *)
MODULE Stated;

VAR total: SIGNED64; step: INTEGER;

BEGIN
	total := step * step
END Stated.
