(* test: run env:AOC_STATS=1 *)
MODULE Statistics;

(* STDERR activities started: 2 *)
(* STDERR switches: *)
(* STDERR collections: *)
(* STDERR longest pause: *)
(* STDERR heap size: *)

TYPE
	Brief = OBJECT
	BEGIN {ACTIVE}
	END Brief;

VAR brief: Brief;

BEGIN
	NEW(brief);
	NEW(brief)
END Statistics.
