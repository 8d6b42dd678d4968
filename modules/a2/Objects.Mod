(*$ dialect 2019 *)
(** Activities: their identity, priority and context, sleeping, and time-outs that call a handler. *)
MODULE Objects;

IMPORT Runtime;

CONST
	MinPriority* = Runtime.IdlePriority; (** Runs only when nothing else can. *)
	Low* = Runtime.NormalPriority - 1; (** Below the usual priority. *)
	Normal* = Runtime.NormalPriority; (** The priority of a body that states none. *)
	High* = Runtime.NormalPriority + 1; (** Above the usual priority. *)
	GCPriority* = Runtime.RealtimePriority - 1; (** Between High and Realtime. *)
	Realtime* = Runtime.RealtimePriority; (** The highest priority. *)

	Second* = 1000; (** The ticks in one second. *)

	Millisecond = 1000000;

TYPE
	(** What a time-out calls. *)
	EventHandler* = PROCEDURE {DELEGATE};

	(** Holds one time-out. See SetTimeout. *)
	Timer* = OBJECT
	VAR
		due: SIGNED64;
		handler: EventHandler;
		place: SIZE (* in the queue, or 0 *)
	END Timer;

	(** Stands for one activity. *)
	Process* = OBJECT
	VAR
		id-: INTEGER; (** Counts the activities as they start. The main activity has 1. *)
		obj-: ANY (** The object whose body the activity runs, or NIL for the main activity. *)
	END Process;

	Dispatcher = OBJECT
	VAR
		handler: EventHandler;
		seen, delay: SIGNED64;
	BEGIN {ACTIVE, SAFE, PRIORITY(High)}
		LOOP
			IF TakeDue(handler, seen, delay) THEN
				handler();
				handler := NIL
			ELSE
				IGNORE Runtime.Wait(firstChanged, seen, delay)
			END
		END
	END Dispatcher;

VAR
	start: SIGNED64;
	(* A binary heap by due time, from index 1 to pending. *)
	queue: POINTER TO ARRAY OF Timer;
	pending: SIZE;
	firstChanged: Runtime.Signal;
	dispatcher: Dispatcher;

	(** The calling activity. *)
	PROCEDURE CurrentProcess*(): Process;
	VAR process: Process; local: ANY;
	BEGIN
		local := Runtime.Local();
		IF local # NIL THEN
			RETURN local(Process)
		END;
		NEW(process);
		process.id := GetProcessID();
		process.obj := Runtime.ActiveObject();
		Runtime.SetLocal(process);
		RETURN process
	END CurrentProcess;

	(** The object whose body the calling activity runs. The main activity gets its Process, so this is never NIL. *)
	PROCEDURE ActiveObject*(): ANY;
	VAR object: ANY;
	BEGIN
		object := Runtime.ActiveObject();
		IF object = NIL THEN
			RETURN CurrentProcess()
		END;
		RETURN object
	END ActiveObject;

	(** The id of the calling activity. *)
	PROCEDURE GetProcessID*(): INTEGER;
	BEGIN
		RETURN INTEGER(Runtime.ActivityNumber())
	END GetProcessID;

	(** What the calling activity last gave to SetContext, or else what its creator had. *)
	PROCEDURE CurrentContext*(): ANY;
	BEGIN
		RETURN Runtime.Context()
	END CurrentContext;

	(** Keeps context for the calling activity and those that it starts. Commands.GetContext looks here. *)
	PROCEDURE SetContext*(context: ANY);
	BEGIN
		Runtime.SetContext(context)
	END SetContext;

	(** Changes the priority of the calling activity. *)
	PROCEDURE SetPriority*(pri: INTEGER);
	BEGIN
		Runtime.SetPriority(pri)
	END SetPriority;

	(** Whether the calling activity is inside an EXCLUSIVE block of obj. *)
	PROCEDURE LockedByCurrent*(obj: ANY): BOOLEAN;
	BEGIN
		RETURN Runtime.Holds(obj)
	END LockedByCurrent;

	(** Lets other activities of the same or a higher priority run. *)
	PROCEDURE Yield*;
	BEGIN
		Runtime.Yield
	END Yield;

	(** Suspends the calling activity for at least ms milliseconds. It keeps its monitors. *)
	PROCEDURE Sleep*(ms: SIGNED32);
	BEGIN
		Runtime.Sleep(SIGNED64(ms) * Millisecond)
	END Sleep;

	(** Releases the calling activity's monitors and ends it. *)
	PROCEDURE Terminate*;
	BEGIN
		Runtime.Terminate
	END Terminate;

	(** The milliseconds since the program started. The count wraps after 24 days. *)
	PROCEDURE Ticks*(): SIGNED32;
	BEGIN
		RETURN SIGNED32(CurrentProcessTime() DIV Millisecond)
	END Ticks;

	(** The time since the program started, in units of 1 / TimerFrequency() seconds. *)
	PROCEDURE CurrentProcessTime*(): SIGNED64;
	BEGIN
		RETURN Runtime.Now() - start
	END CurrentProcessTime;

	(** The units of CurrentProcessTime in one second. *)
	PROCEDURE TimerFrequency*(): SIGNED64;
	BEGIN
		RETURN 1000000000
	END TimerFrequency;

	(** Has h called once, after ms milliseconds, in place of any time-out that t holds. One activity calls all
		handlers in turn, so they should be short. A pending time-out keeps the program alive. *)
	PROCEDURE SetTimeout*(t: Timer; h: EventHandler; ms: SIGNED32);
	BEGIN {EXCLUSIVE}
		ASSERT(h # NIL);
		Dequeue(t);
		t.handler := h;
		t.due := Runtime.Now() + SIGNED64(ms) * Millisecond;
		Enqueue(t);
		IF dispatcher = NIL THEN
			NEW(dispatcher)
		END
	END SetTimeout;

	(** Like SetTimeout, for the moment when Ticks() reaches ms. *)
	PROCEDURE SetTimeoutAt*(t: Timer; h: EventHandler; ms: SIGNED32);
	BEGIN
		SetTimeout(t, h, ms - Ticks())
	END SetTimeoutAt;

	(** Withdraws the time-out that t holds. A handler that is about to be called still is. *)
	PROCEDURE CancelTimeout*(t: Timer);
	BEGIN {EXCLUSIVE}
		Dequeue(t)
	END CancelTimeout;

	(* Gives the handler of a time-out that is due, or else what to wait for. *)
	PROCEDURE TakeDue(VAR handler: EventHandler; VAR seen, delay: SIGNED64): BOOLEAN;
	BEGIN {EXCLUSIVE}
		seen := firstChanged.count;
		delay := Runtime.Forever;
		IF pending > 0 THEN
			delay := queue[1].due - Runtime.Now();
			IF delay <= 0 THEN
				handler := queue[1].handler;
				Dequeue(queue[1]);
				RETURN TRUE
			END
		END;
		RETURN FALSE
	END TakeDue;

	PROCEDURE Enqueue(timer: Timer);
	VAR old: POINTER TO ARRAY OF Timer; i: SIZE;
	BEGIN
		INC(pending);
		IF (queue = NIL) OR (pending = LEN(queue)) THEN
			old := queue;
			NEW(queue, 2 * pending + 8);
			FOR i := 1 TO pending - 1 DO
				queue[i] := old[i]
			END
		END;
		Settle(timer, pending);
		IF timer.place = 1 THEN
			Runtime.Notify(firstChanged)
		END
	END Enqueue;

	PROCEDURE Dequeue(timer: Timer);
	VAR last: Timer;
	BEGIN
		IF timer.place # 0 THEN
			last := queue[pending];
			queue[pending] := NIL;
			DEC(pending);
			IF last # timer THEN
				Settle(last, timer.place)
			END;
			IF timer.place = 1 THEN
				Runtime.Notify(firstChanged)
			END;
			timer.place := 0;
			timer.handler := NIL
		END
	END Dequeue;

	(* Moves the vacant place up or down until timer belongs there. *)
	PROCEDURE Settle(timer: Timer; place: SIZE);
	VAR other: SIZE;
	BEGIN
		LOOP
			other := 2 * place;
			IF (other < pending) & (queue[other + 1].due < queue[other].due) THEN
				INC(other)
			END;
			IF (place > 1) & (timer.due < queue[place DIV 2].due) THEN
				other := place DIV 2
			ELSIF (other > pending) OR (queue[other].due >= timer.due) THEN
				EXIT
			END;
			queue[place] := queue[other];
			queue[place].place := place;
			place := other
		END;
		queue[place] := timer;
		timer.place := place
	END Settle;

BEGIN
	start := Runtime.Now()
END Objects.
