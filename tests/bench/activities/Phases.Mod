(* Two activities compute in phases of some tens of microseconds, with a barrier after each. *)
MODULE Phases;

IMPORT Out, Parts;

CONST
	Parties = 2;
	Rounds = 20000;
	Steps = 20000;

TYPE
	Party = OBJECT
		PROCEDURE Run(): HUGEINT;
		VAR
			state: HUGEINT;
			round, i: LONGINT;
		BEGIN
			state := 1;
			FOR round := 1 TO Rounds DO
				FOR i := 1 TO Steps DO state := state * 1103515245 + state DIV 65536 END;
				Meet(round)
			END;
			RETURN state MOD 1024
		END Run;

	BEGIN {ACTIVE}
		tally.Report(Run())
	END Party;

VAR
	tally: Parts.Tally;
	party: Party;
	arrivals, i: LONGINT;

	PROCEDURE Meet(round: LONGINT);
	BEGIN {EXCLUSIVE}
		INC(arrivals);
		AWAIT(arrivals >= round * Parties)
	END Meet;

BEGIN
	NEW(tally);
	FOR i := 1 TO Parties DO NEW(party) END;
	Out.Int(tally.Sum(Parties), 0);
	Out.Ln
END Phases.
