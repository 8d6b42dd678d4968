(* test: run status=70 *)
MODULE SafeBody;

IMPORT Out;

TYPE
	Phoenix = OBJECT
	VAR starts: LONGINT;
	BEGIN {ACTIVE, SAFE}
		BEGIN {EXCLUSIVE}
			INC(starts);
			ASSERT(starts = 3) (* TRAP (SafeBody.Phoenix) *)
		END;
		Out.String("third start")
	END Phoenix;

VAR phoenix: Phoenix;

BEGIN
	NEW(phoenix)
END SafeBody.
