(* test: run --dialect 2004 *)
(* Entering a monitor twice traps, and so does AWAIT outside it, even if the condition holds. *)
MODULE Monitor;

TYPE
	Room = OBJECT
		VAR lit: BOOLEAN;

		PROCEDURE Inner;
		BEGIN
			lit := TRUE;
			BEGIN {EXCLUSIVE} lit := FALSE END (* TRAP re-entry into an EXCLUSIVE block *)
		END Inner;

		PROCEDURE Outer;
		BEGIN {EXCLUSIVE}
			Inner (* TRAP at Monitor.Room.Outer *)
		FINALLY
		END Outer;

		PROCEDURE Wait;
		BEGIN
			AWAIT(lit) (* TRAP AWAIT without the monitor *)
		END Wait;
	END Room;

VAR room: Room;

BEGIN
	NEW(room); room.Outer; ASSERT(room.lit);
	room.Wait
END Monitor.
