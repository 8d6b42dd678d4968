(* One activity enters and leaves a monitor, while another runs on the second worker. *)
MODULE Uncontended;

IMPORT Out;

CONST Entries = 100000000;

TYPE
	Counter = OBJECT
	VAR count: LONGINT;

		PROCEDURE Increment;
		BEGIN {EXCLUSIVE}
			INC(count)
		END Increment;
	END Counter;

	Spinner = OBJECT
	BEGIN {ACTIVE}
		REPEAT UNTIL done
	END Spinner;

VAR done: BOOLEAN;

	PROCEDURE Run;
	VAR
		counter: Counter;
		spinner: Spinner;
		i: LONGINT;
	BEGIN
		NEW(spinner);
		NEW(counter);
		FOR i := 1 TO Entries DO counter.Increment END;
		done := TRUE;
		Out.Int(counter.count, 0);
		Out.Ln
	END Run;

BEGIN
	Run
END Uncontended.
