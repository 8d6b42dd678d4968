(* test: run -I ../../../examples *)
MODULE RunPrimes;

IMPORT Primes;

END RunPrimes.
