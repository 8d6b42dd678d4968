(* test: run --dialect 2019 *)
(* Modules of one name live side by side in different contexts. *)
MODULE Contexts;

IMPORT Items, Theirs := Items IN Garden, Old := Strings IN Oberon, Strings;

VAR text: ARRAY 8 OF CHAR;

BEGIN
	ASSERT(Items.Smaller(1, 2) & (Theirs.count = 3));
	text := "ab"; Old.Append("c", text); Strings.Append(text, "d"); ASSERT(text = "abcd")
END Contexts.
