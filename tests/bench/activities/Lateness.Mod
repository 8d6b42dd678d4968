(* bench: report *)
(* How late a timer of one millisecond fires while every worker spins. *)
MODULE Lateness;

IMPORT Out, Runtime;

CONST
	Millisecond = 1000000;
	Samples = 500;

TYPE
	Spinner = OBJECT
	BEGIN {ACTIVE}
		REPEAT UNTIL done
	END Spinner;

VAR
	done: BOOLEAN;
	spinner: Spinner;
	i: LONGINT;

	PROCEDURE Measure(name: ARRAY OF CHAR; priority: LONGINT);
	VAR
		sorted: ARRAY Samples OF HUGEINT;
		late: HUGEINT;
		count, place: LONGINT;
	BEGIN
		Runtime.SetPriority(priority);
		FOR count := 0 TO Samples - 1 DO
			late := Runtime.Now();
			Runtime.Sleep(Millisecond);
			late := (Runtime.Now() - late - Millisecond) DIV 1000;
			place := count;
			WHILE (place > 0) & (sorted[place - 1] > late) DO
				sorted[place] := sorted[place - 1];
				DEC(place)
			END;
			sorted[place] := late
		END;
		Out.String(name);
		Out.String(" priority: median");
		Out.Int(sorted[Samples DIV 2], 5);
		Out.String(" us, 99th percentile");
		Out.Int(sorted[Samples * 99 DIV 100 - 1], 5);
		Out.String(" us, worst");
		Out.Int(sorted[Samples - 1], 6);
		Out.String(" us");
		Out.Ln
	END Measure;

BEGIN
	FOR i := 1 TO 2 * Runtime.WorkerCount() DO NEW(spinner) END;
	Measure("  same", Runtime.NormalPriority);
	Measure("higher", Runtime.NormalPriority + 1);
	done := TRUE
END Lateness.
