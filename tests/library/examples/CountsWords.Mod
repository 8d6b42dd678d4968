(* test: run --dialect 2019 -I ../../../examples -- --top=2 *)
MODULE CountsWords;

IMPORT Frequency;

END CountsWords.
