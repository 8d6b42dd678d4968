(* test: run -I ../../../examples *)
MODULE RunBarrier;

IMPORT Barrier;

END RunBarrier.
