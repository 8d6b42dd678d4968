(* test: run *)
(* A function that reaches its END traps there. *)
MODULE Return;

VAR n: LONGINT;

	PROCEDURE Sign(x: LONGINT): LONGINT;
	BEGIN
		IF x < 0 THEN RETURN -1
		ELSIF x > 0 THEN RETURN 1
		END
	END Sign; (* TRAP without RETURN *)

BEGIN
	ASSERT(Sign(5) = 1);
	n := Sign(n) (* TRAP at Return.BEGIN ( *)
END Return.
