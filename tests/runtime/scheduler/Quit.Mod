(* test: run status=0 *)
(* SIGQUIT prints every activity, and the program goes on. *)
MODULE Quit;

IMPORT Out, Runtime;

TYPE
	Waiter = OBJECT
	VAR never: BOOLEAN;
	BEGIN {ACTIVE, EXCLUSIVE}
		Arrive;
		AWAIT(never) (* TRAP (Quit.Waiter) waits in AWAIT of Quit.Waiter *)
	END Waiter;

	Spinner = OBJECT
	BEGIN {ACTIVE}
		Arrive;
		REPEAT UNTIL done (* TRAP (Quit.Spinner) is r *)
	END Spinner;

VAR
	waiter: Waiter;
	spinner: Spinner;
	done: BOOLEAN;
	arrivals: LONGINT;

	PROCEDURE {C} Raise(signal: LONGINT): LONGINT EXTERN "raise";

	PROCEDURE Arrive;
	BEGIN {EXCLUSIVE}
		INC(arrivals)
	END Arrive;

BEGIN
	NEW(waiter);
	NEW(spinner);
	BEGIN {EXCLUSIVE} AWAIT(arrivals = 2) END;
	Runtime.Sleep(100000000);
	ASSERT(Raise(3) = 0); (* STDERR SIGQUIT: 3 activities *)
	Runtime.Sleep(100000000);
	done := TRUE;
	Out.String("went on")
END Quit.
