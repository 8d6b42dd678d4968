(*$ dialect 2019 *)
(** Acts on objects that the collector has found unreachable, for Kernel and for sockets. *)
MODULE Finalization;

IMPORT Runtime;

TYPE
	(** Watches one object without keeping it alive. Setting target to NIL ends the watch. *)
	Guard* = OBJECT {ABSTRACT} (Runtime.Weak)
		(** Called once, by an activity that calls all of them in turn, when the object has become unreachable. *)
		PROCEDURE {ABSTRACT} Finalize*(object: ANY);
		END Finalize;
	END Guard;

	Caller = OBJECT
	VAR
		object, guard: ANY;
	BEGIN {ACTIVE, SAFE, PRIORITY(Runtime.NormalPriority + 1)}
		LOOP
			object := NIL;
			guard := NIL;
			Runtime.NextFinalized(object, guard);
			guard(Guard).Finalize(object)
		END
	END Caller;

VAR
	caller: Caller;

	(** Sets a new guard to watch object. *)
	PROCEDURE Watch*(guard: Guard; object: ANY);
	BEGIN {EXCLUSIVE}
		IF caller = NIL THEN
			NEW(caller)
		END;
		Runtime.Watch(guard, object, guard)
	END Watch;

END Finalization.
