(* test: run --dialect 2004 *)
(* The stack overflows by recursion and by one frame larger than all of it, but not by the copy of a long open array. *)
MODULE Stack;

TYPE
	Diver = OBJECT
		VAR done: BOOLEAN;

		PROCEDURE Join;
		BEGIN {EXCLUSIVE}
			AWAIT(done)
		END Join;

	BEGIN {ACTIVE} (* STDERR (Stack.Diver) *)
		FOR way := 0 TO 2 DO Try END;
		BEGIN {EXCLUSIVE} done := TRUE END
	END Diver;

VAR diver: Diver; text: POINTER TO ARRAY OF CHAR; way, survived, n: LONGINT;

	PROCEDURE Deep(n: LONGINT): LONGINT;
	BEGIN
		RETURN Deep(n + 1) DIV 3 + Deep(n + 2) (* TRAP stack overflow *)
	END Deep;

	PROCEDURE Wide(i: LONGINT): LONGINT; (* TRAP stack overflow *)
		VAR frame: ARRAY 100000000 OF LONGINT;
	BEGIN
		frame[i] := i;
		RETURN frame[n]
	END Wide;

	PROCEDURE Copy(text: ARRAY OF CHAR): LONGINT;
	BEGIN
		text[way] := "x";
		RETURN ORD(text[n])
	END Copy;

	PROCEDURE Try;
	BEGIN
		CASE way OF
			0: n := Deep(0)
		|	1: n := Wide(way) (* TRAP at Stack.Try *)
		|	2: n := Copy(text^)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	NEW(text, 1000000); NEW(diver); diver.Join;
	ASSERT(survived = 1);
	n := Wide(way) (* TRAP in the main activity *)
END Stack.
