(* test: run --dialect 2004 *)
(* A trap inside FINALLY goes to the next one out, and one inside a condition is its waiter's. *)
MODULE Unwinding;

IMPORT Out;

TYPE
	Waiter = OBJECT
		VAR table: ARRAY 2 OF BOOLEAN; i: LONGINT; waiting, ended: BOOLEAN;

		PROCEDURE Flag(): BOOLEAN;
		BEGIN
			RETURN table[i] (* TRAP index out of range *)
		END Flag;

		PROCEDURE Wait;
		BEGIN {EXCLUSIVE}
			waiting := TRUE;
			AWAIT(Flag()) (* TRAP at Unwinding.Waiter.Wait ( *)
		END Wait;

		PROCEDURE Spoil;
		BEGIN {EXCLUSIVE}
			AWAIT(waiting); i := 2; AWAIT(ended)
		END Spoil;

	BEGIN {ACTIVE}
		Wait; (* TRAP (Unwinding.Waiter) *)
		Out.String("not reached")
	FINALLY
		BEGIN {EXCLUSIVE} ended := TRUE END;
		HALT(103) (* TRAP HALT(103) *)
	END Waiter;

VAR waiter: Waiter;

	PROCEDURE Inner;
	BEGIN
		HALT(101) (* TRAP HALT(101) *)
	FINALLY
		Out.String("inner"); Out.Ln;
		HALT(102) (* TRAP HALT(102) *)
	END Inner;

	PROCEDURE Outer;
	BEGIN
		Inner; (* TRAP at Unwinding.Outer ( *)
		Out.String("not reached")
	FINALLY
		Out.String("outer"); Out.Ln
	END Outer;

BEGIN
	Outer; NEW(waiter); waiter.Spoil;
	Out.String("the main activity goes on"); Out.Ln
END Unwinding.
