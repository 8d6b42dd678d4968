(* test: run -I ../../../examples *)
MODULE RunPhilosophers;

IMPORT Philosophers;

END RunPhilosophers.
