(* test: run --dialect 2019 *)
(* A record variable starts with its initializer, unless that needs arguments or it is given a value. *)
MODULE Initializers;

IMPORT Tallies;

TYPE
	Inherited = RECORD (Tallies.Tally) END;
	Serial = RECORD
		number: INTEGER;

		PROCEDURE &Init;
		BEGIN
			INC(issued); number := issued
		END Init;
	END;
	Sized = RECORD
		size: INTEGER;

		PROCEDURE &Init(size: INTEGER);
		BEGIN
			SELF.size := size
		END Init;
	END;

VAR issued := 100: INTEGER; first: Serial; copy := first; second: Serial; inherited: Inherited; sized: Sized;

	PROCEDURE Locals;
		VAR local: Serial; i: INTEGER;
	BEGIN
		ASSERT(local.number = 103);
		FOR i := 1 TO 2 DO
			VAR each: Serial;
			ASSERT(each.number = 103 + i)
		END
	END Locals;

BEGIN
	ASSERT((first.number = 101) & (copy.number = 101) & (second.number = 102));
	ASSERT((Tallies.shared.n = 11) & (inherited.n = 11) & (sized.size = 0));
	Locals;
	VAR boxed := NEW Serial;
	ASSERT(boxed.number = 106)
END Initializers.
