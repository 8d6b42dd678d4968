(* test: run --dialect 2019 *)
(* TRACE prints each expression with its value. *)
MODULE Trace;

VAR n := -12: INTEGER; big := MAX(UNSIGNED64); x := 2.5: REAL; set := {1, 40}; text := "words": ARRAY 8 OF CHAR;

BEGIN
	TRACE(n + 1, big, x);
	TRACE(set, text, text[0], n < 0)
END Trace.
