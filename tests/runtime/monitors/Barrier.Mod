(* test: run *)
(* This barrier resets its count, which is right only if waiters go before newcomers. *)
MODULE Barrier;

IMPORT Out;

CONST
	Parties = 5;
	Rounds = 3000;

TYPE
	Party = OBJECT
	VAR round: LONGINT;
	BEGIN {ACTIVE}
		FOR round := 1 TO Rounds DO Meet(round) END
	END Party;

VAR
	arrived, left, meetings, i: LONGINT;
	party: Party;

	PROCEDURE Meet(round: LONGINT);
	BEGIN {EXCLUSIVE}
		INC(arrived);
		AWAIT(arrived = Parties);
		ASSERT(meetings = round - 1);
		INC(left);
		IF left = Parties THEN
			arrived := 0;
			left := 0;
			INC(meetings)
		END
	END Meet;

BEGIN
	FOR i := 1 TO Parties DO NEW(party) END;
	BEGIN {EXCLUSIVE} AWAIT(meetings = Rounds) END;
	Out.Int(meetings, 0)
END Barrier.
