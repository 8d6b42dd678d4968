(* test: run --dialect 2019 -I ../../../examples -- ^[0-9]+$ *)
MODULE FindsLines;

IMPORT Grep;

END FindsLines.
