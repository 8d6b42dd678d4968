(* test: check --dialect 2004 *)
MODULE Stated;

VAR total: SIGNED64; count: INTEGER;

END Stated.
