(* test: run -I ../../../examples *)
MODULE RunDefinitions;

IMPORT Definitions;

END RunDefinitions.
