(*$ dialect 2004 *)
(** Bluebottle's view of activities and time-outs. It is Objects under the names of 2004. *)
MODULE AosActive;

IMPORT Objects;

CONST
	Low* = Objects.Low; (** Below the usual priority. *)
	Normal* = Objects.Normal; (** The priority of a body that states none. *)
	High* = Objects.High; (** Above the usual priority. *)
	Realtime* = Objects.High + 1; (** Above High. *)

	Second* = Objects.Second; (** The ticks in one second. *)

TYPE
	EventHandler* = Objects.EventHandler; (** What a time-out calls: a procedure or a method without parameters. *)
	Timer* = Objects.Timer; (** Holds one time-out. *)
	Process* = Objects.Process; (** Stands for one activity. *)

	(** The object whose body the calling activity runs. The main activity has one too, so this is never NIL. *)
	PROCEDURE ActiveObject*(): PTR;
	BEGIN
		RETURN Objects.ActiveObject()
	END ActiveObject;

	(** A pointer that stands for the calling activity and no other. *)
	PROCEDURE CurrentThread*(): PTR;
	BEGIN
		RETURN Objects.CurrentProcess()
	END CurrentThread;

	(** Lets other activities of the same or a higher priority run. *)
	PROCEDURE Yield*;
	BEGIN
		Objects.Yield
	END Yield;

	(** Changes the priority of the calling activity. *)
	PROCEDURE SetPriority*(priority: LONGINT);
	BEGIN
		Objects.SetPriority(priority)
	END SetPriority;

	(** Whether the calling activity is inside an EXCLUSIVE block of obj. *)
	PROCEDURE LockedByCurrent*(obj: PTR): BOOLEAN;
	BEGIN
		RETURN Objects.LockedByCurrent(obj)
	END LockedByCurrent;

	(** Has h called once, after ms milliseconds, in place of any time-out that t holds. *)
	PROCEDURE SetTimeout*(t: Timer; h: EventHandler; ms: LONGINT);
	BEGIN
		Objects.SetTimeout(t, h, ms)
	END SetTimeout;

	(** Withdraws the time-out that t holds. A handler that is about to be called still is. *)
	PROCEDURE CancelTimeout*(t: Timer);
	BEGIN
		Objects.CancelTimeout(t)
	END CancelTimeout;

	(** Releases the calling activity's monitors and ends it. *)
	PROCEDURE Terminate*;
	BEGIN
		Objects.Terminate
	END Terminate;

END AosActive.
