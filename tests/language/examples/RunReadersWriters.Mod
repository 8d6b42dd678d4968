(* test: run -I ../../../examples *)
MODULE RunReadersWriters;

IMPORT ReadersWriters;

END RunReadersWriters.
