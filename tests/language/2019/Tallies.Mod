(* A record with an initializer, in a module without a body, for Initializers.Mod. *)
MODULE Tallies;

VAR shared-: Tally;

TYPE
	Tally* = RECORD
		n* := 1: INTEGER;

		PROCEDURE &Init(by := 10: INTEGER);
		BEGIN
			INC(n, by)
		END Init;
	END;

END Tallies.
