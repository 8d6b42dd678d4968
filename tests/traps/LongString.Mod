(* test: run --dialect 2004 *)
(* A string that does not fit its array with its 0X traps, and writes nothing beyond the array. *)
MODULE LongString;

VAR both: RECORD text: ARRAY 4 OF CHAR; after: CHAR END; open: POINTER TO ARRAY OF CHAR;

	PROCEDURE Set(VAR text: ARRAY OF CHAR);
	BEGIN
		text := "four" (* TRAP string too long *)
	FINALLY
	END Set;

BEGIN
	both.after := "!"; Set(both.text); ASSERT(both.after = "!");
	NEW(open, 5); Set(open^); ASSERT(open^ = "four");
	open^ := "seven" (* TRAP string too long *)
END LongString.
