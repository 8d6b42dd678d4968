(* test: error --dialect 2019 *)
MODULE OldNames;

VAR length: LONGINT; (* ERROR belongs to the 2004 dialect *)

END OldNames.
