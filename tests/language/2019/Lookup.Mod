(* test: run --dialect 2019 *)
(* GETPROCEDURE finds the procedures with a star and a matching signature, in any linked module. *)
MODULE Lookup;

IMPORT Items;

VAR plain: PROCEDURE; compare: PROCEDURE (a, b: INTEGER): BOOLEAN; other: PROCEDURE (a, b: SIGNED64): BOOLEAN;
	calls: INTEGER; name: ARRAY 16 OF CHAR;

	PROCEDURE Public*;
	BEGIN
		INC(calls)
	END Public;

	PROCEDURE Restricted-;
	END Restricted;

	PROCEDURE Private;
	END Private;

BEGIN
	name := "Larger"; GETPROCEDURE("Items", name, compare); ASSERT(compare(2, 1) & (compare = Items.Larger));
	GETPROCEDURE("Items", "Smaller", other); ASSERT(other = NIL);
	GETPROCEDURE("Lookup", "Public", plain); plain; ASSERT(calls = 1);
	GETPROCEDURE("Lookup", "Restricted", plain); ASSERT(plain = NIL);
	plain := Private; GETPROCEDURE("Lookup", "Private", plain); ASSERT(plain = NIL);
	GETPROCEDURE("Lookup", "Pub", plain); ASSERT(plain = NIL);
	GETPROCEDURE("Nowhere", "Public", plain); ASSERT(plain = NIL);
	GETPROCEDURE("Lookup", "calls", plain); ASSERT(plain = NIL)
END Lookup.
