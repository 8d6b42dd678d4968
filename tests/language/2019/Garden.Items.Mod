(* A namesake of Items in another context, for Contexts.Mod. *)
MODULE Items IN Garden;

VAR count- := 3: INTEGER;

END Items.
