(* bench: scaling *)
(* Two activities compute independently. *)
MODULE Compute;

IMPORT Out, Parts;

CONST
	Activities = 2;
	Steps = 300000000;

TYPE
	Generator = OBJECT
		PROCEDURE Run(): HUGEINT;
		VAR
			state: HUGEINT;
			i: LONGINT;
		BEGIN
			state := 1;
			FOR i := 1 TO Steps DO state := state * 1103515245 + state DIV 65536 + i END;
			RETURN state MOD 1000000
		END Run;

	BEGIN {ACTIVE}
		tally.Report(Run())
	END Generator;

VAR
	tally: Parts.Tally;
	generator: Generator;
	i: LONGINT;

BEGIN
	NEW(tally);
	FOR i := 1 TO Activities DO NEW(generator) END;
	Out.Int(tally.Sum(Activities), 0);
	Out.Ln
END Compute.
