(** Makes calls and returns in quick succession, for the debugger to step through. *)
MODULE Unwind;

VAR depth, total: LONGINT;

PROCEDURE Count(n: LONGINT): LONGINT;
BEGIN
	IF n < 2 THEN RETURN 1 END;
	RETURN Count(n - 1) + Count(n - 2)
END Count;

BEGIN
	FOR depth := 2 TO 30 DO
		INC(total, Count(depth))
	END
END Unwind.
