(* test: run status=71 *)
(* The main activity waits for a monitor whose owner waits in AWAIT. *)
MODULE Standstill;

IMPORT Out;

TYPE
	Holder = OBJECT
		PROCEDURE Touch;
		BEGIN {EXCLUSIVE} END Touch; (* TRAP held by activity 2 (Standstill.Holder) *)

	BEGIN {ACTIVE, EXCLUSIVE}
		Wait (* TRAP holds Standstill.Holder *)
	END Holder;

VAR
	holder: Holder;
	waiting, never: BOOLEAN;

	PROCEDURE Wait;
	BEGIN {EXCLUSIVE}
		waiting := TRUE;
		AWAIT(never) (* TRAP waits in AWAIT of module Standstill *)
	END Wait;

BEGIN
	NEW(holder);
	BEGIN {EXCLUSIVE} AWAIT(waiting) END;
	Out.String("flushed");
	holder.Touch (* TRAP deadlock: the main activity waits *)
END Standstill.
