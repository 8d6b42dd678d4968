(* test: run --dialect 2019 *)
(* Fields whose initializers are computed, and reals converted to unsigned types. *)
MODULE Computed;

TYPE
	Ticket = RECORD number := Next(): INTEGER END;
	Holder = OBJECT
		VAR first := Next(), second := Next() + 99, seen: INTEGER; tickets: ARRAY 2 OF Ticket;

		PROCEDURE &Init;
		BEGIN seen := second
		END Init;
	END Holder;

VAR issued: INTEGER; holder: Holder; large: FLOAT64;

PROCEDURE Next(): INTEGER;
BEGIN INC(issued); RETURN issued
END Next;

BEGIN
	NEW(holder);
	ASSERT((holder.tickets[0].number = 1) & (holder.tickets[1].number = 2));
	ASSERT((holder.first = 3) & (holder.seen = 103));
	large := 1.0E19;
	ASSERT(UNSIGNED64(large) DIV 10 = 1000000000000000000);
	ASSERT(UNSIGNED64(1.0E19) = UNSIGNED64(large));
	large := 4000000000.75;
	ASSERT((UNSIGNED32(large) = 4000000000) & (UNSIGNED8(200.5) = 200))
END Computed.
