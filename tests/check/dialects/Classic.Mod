(* test: check *)
(* LONGINT shows that this is 2004 code, whatever else it borrows. *)
MODULE Classic;

VAR total: UNSIGNED64; count: INTEGER; length: LONGINT;

END Classic.
