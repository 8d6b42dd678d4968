(* test: error *)
MODULE Mirror;
IMPORT Mirror; (* ERROR module Mirror imports itself *)
BEGIN Mirror.Anything
END Mirror.
