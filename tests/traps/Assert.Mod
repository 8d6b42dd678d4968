(* test: run --dialect 2004 *)
(* ASSERT and HALT report their number. *)
MODULE Assert;

IMPORT SYSTEM;

VAR way: LONGINT;

	PROCEDURE Try;
	BEGIN
		ASSERT(way # 0); (* TRAP ASSERT failed *)
		ASSERT(way # 1, 4711); (* TRAP ASSERT failed (4711) *)
		IF way = 2 THEN SYSTEM.HALT(0) END; (* TRAP HALT(0) *)
		HALT(MAX(INTEGER)) (* TRAP HALT(32767) *)
	FINALLY
	END Try;

BEGIN
	FOR way := 0 TO 3 DO Try END;
	HALT(99) (* TRAP HALT(99) *)
END Assert.
