(* test: run status=71 *)
MODULE Alone;

VAR never: BOOLEAN;

BEGIN {EXCLUSIVE}
	AWAIT(never) (* TRAP deadlock *)
END Alone.
