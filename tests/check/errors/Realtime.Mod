(* test: error --dialect 2019 *)
MODULE Realtime;

TYPE
	Slow = OBJECT
		PROCEDURE {REALTIME} Act; END Act; (* ERROR its object must be marked REALTIME too *)
	END Slow;
	Quick = OBJECT {REALTIME}
		VAR slow: Slow; (* ERROR which REALTIME code cannot use *)
		PROCEDURE Act; END Act; (* ERROR must be marked REALTIME, as its object is *)
	END Quick;
	Slowed = OBJECT (Quick) END Slowed; (* ERROR its extensions must be marked REALTIME *)
	Hurried = OBJECT {REALTIME} (Slow) END Hurried; (* ERROR which is not REALTIME *)
	Table = POINTER {REALTIME} TO ARRAY OF ANY; (* ERROR which REALTIME code cannot use *)

VAR any: ANY; ready: BOOLEAN; quick: Quick; prompt: PROCEDURE {REALTIME};

PROCEDURE Ordinary; END Ordinary;

PROCEDURE {REALTIME} Hurry;
BEGIN
	Ordinary; (* ERROR cannot call `Ordinary` *)
	any := NIL; (* ERROR which REALTIME code cannot use *)
	NEW(quick); (* ERROR cannot allocate *)
	AWAIT(ready); (* ERROR cannot wait *)
	BEGIN {EXCLUSIVE} END (* ERROR cannot have an EXCLUSIVE block *)
END Hurry;

BEGIN
	prompt := Ordinary (* ERROR to a PROCEDURE {REALTIME} *)
END Realtime.
