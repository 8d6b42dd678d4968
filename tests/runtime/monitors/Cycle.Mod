(* test: run status=71 *)
(* Two activities wait for each other's monitors, while the main one runs on. *)
MODULE Cycle;

TYPE
	Partner = OBJECT
	VAR other: Partner;

		PROCEDURE Touch;
		BEGIN {EXCLUSIVE} END Touch; (* TRAP deadlock: activities wait for each other's monitors *)

	BEGIN {ACTIVE, EXCLUSIVE}
		Meet(SELF);
		other.Touch (* TRAP holds Cycle.Partner *)
	END Partner;

VAR first, partner: Partner;

	PROCEDURE Meet(partner: Partner);
	BEGIN {EXCLUSIVE}
		IF first = NIL THEN
			first := partner
		ELSE
			first.other := partner;
			partner.other := first
		END;
		AWAIT(partner.other # NIL)
	END Meet;

BEGIN
	NEW(partner);
	NEW(partner);
	LOOP END
END Cycle.
