(* test: error *)
(* Errors in a module that states no dialect and reads like 2019 code say so. *)
MODULE Hint;

	PROCEDURE Last(CONST text: ARRAY OF CHAR): SIZE;
		VAR limit: INTEGER;
	BEGIN
		limit := 100000; (* ERROR --dialect 2019 *)
		RETURN MIN(LEN(text), limit)
	END Last;

END Hint.
