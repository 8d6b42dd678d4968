(** Auditors read a ledger together while clerks change it alone. A waiting clerk keeps new auditors out.

	aoc run examples/ReadersWriters.Mod *)
MODULE ReadersWriters;

IMPORT Out;

CONST Accounts = 16; Clerks = 2; Auditors = 4; Rounds = 500;

TYPE
	Lock = OBJECT
		VAR readers: LONGINT; claimed: BOOLEAN;

		PROCEDURE BeginRead;
		BEGIN {EXCLUSIVE}
			AWAIT(~claimed);
			INC(readers)
		END BeginRead;

		PROCEDURE EndRead;
		BEGIN {EXCLUSIVE}
			DEC(readers)
		END EndRead;

		PROCEDURE BeginWrite;
		BEGIN {EXCLUSIVE}
			AWAIT(~claimed);
			claimed := TRUE;
			AWAIT(readers = 0)
		END BeginWrite;

		PROCEDURE EndWrite;
		BEGIN {EXCLUSIVE}
			claimed := FALSE
		END EndWrite;
	END Lock;

	Clerk = OBJECT
		VAR amount: LONGINT;
	BEGIN {ACTIVE}
		FOR amount := 1 TO Rounds DO
			lock.BeginWrite;
			DEC(ledger[amount MOD Accounts], amount);
			INC(ledger[amount * 7 MOD Accounts], amount);
			lock.EndWrite
		END;
		Finish(0)
	END Clerk;

	Auditor = OBJECT
		VAR round, account, sum, good: LONGINT;
	BEGIN {ACTIVE}
		FOR round := 1 TO Rounds DO
			sum := 0;
			lock.BeginRead;
			FOR account := 0 TO Accounts - 1 DO INC(sum, ledger[account]) END;
			lock.EndRead;
			IF sum = 0 THEN INC(good) END
		END;
		Finish(good)
	END Auditor;

VAR lock: Lock; ledger: ARRAY Accounts OF LONGINT; finished, balanced: LONGINT;

	(* A module is a monitor too. *)
	PROCEDURE Finish(audits: LONGINT);
	BEGIN {EXCLUSIVE}
		INC(finished);
		INC(balanced, audits)
	END Finish;

	PROCEDURE Run;
		VAR clerk: Clerk; auditor: Auditor; i: LONGINT;
	BEGIN
		NEW(lock);
		FOR i := 1 TO Clerks DO NEW(clerk) END;
		FOR i := 1 TO Auditors DO NEW(auditor) END;
		BEGIN {EXCLUSIVE}
			AWAIT(finished = Clerks + Auditors)
		END;
		Out.Int(balanced, 0); Out.String(" of "); Out.Int(Auditors * Rounds, 0);
		Out.String(" audits found the ledger balanced"); Out.Ln
	END Run;

BEGIN
	Run
END ReadersWriters.
