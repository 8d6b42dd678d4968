(* test: run -I ../../../examples *)
MODULE RunHello;

IMPORT Hello;

END RunHello.
