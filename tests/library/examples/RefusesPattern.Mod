(* test: run --dialect 2019 -I ../../../examples status=2 -- ( *)
MODULE RefusesPattern;

IMPORT Grep (* STDERR Unmatched *);

END RefusesPattern.
