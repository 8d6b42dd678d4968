(*$ dialect 2019 *)
(** Timers, and collections whose objects are finalized when nothing else holds them. *)
MODULE Kernel;

IMPORT Runtime, Finalization, Objects;

CONST
	Second* = Objects.Second; (** The ticks in one second. *)

TYPE
	(** Gets an object that has become unreachable. One activity calls all finalizers in turn. *)
	Finalizer* = PROCEDURE {DELEGATE} (obj: ANY);

	(** Gets each object of a collection, until it sets cont to FALSE. *)
	Enumerator* = PROCEDURE {DELEGATE} (obj: ANY; VAR cont: BOOLEAN);

	(** A span of time to poll. See SetTimer. *)
	MilliTimer* = RECORD
		start, target: SIGNED32
	END;

	(** Lets an activity sleep, and another wake it early. *)
	Timer* = OBJECT
	VAR
		alarm: Runtime.Signal;

		(** A new timer needs no preparation; this is here for extensions to call. *)
		PROCEDURE &Init*;
		END Init;

		(** Suspends the calling activity for ms milliseconds, or until Wakeup. *)
		PROCEDURE Sleep*(ms: SIGNED32);
		BEGIN
			IF ms > 0 THEN
				IGNORE Runtime.Wait(alarm, alarm.count, SIGNED64(ms) * 1000000)
			ELSE
				Runtime.Yield
			END
		END Sleep;

		(** Wakes whoever sleeps on this timer now. *)
		PROCEDURE Wakeup*;
		BEGIN
			Runtime.Notify(alarm)
		END Wakeup;
	END Timer;

	Member = OBJECT (Finalization.Guard)
	VAR
		collection: FinalizedCollection;
		finalizer: Finalizer;
		previous, next: Member;
		linked: BOOLEAN;

		PROCEDURE Finalize*(object: ANY);
		BEGIN
			IF collection.Release(SELF) & (finalizer # NIL) THEN
				finalizer(object)
			END
		END Finalize;
	END Member;

	(** Holds objects without keeping them alive. One that becomes unreachable leaves, and its finalizer is called. *)
	FinalizedCollection* = OBJECT
	VAR
		first: Member;

		(** Removes every object, without finalizing it. *)
		PROCEDURE &Clear*;
		BEGIN {EXCLUSIVE}
			WHILE first # NIL DO
				Unlink(first)
			END
		END Clear;

		(** Adds obj. fin may be NIL, and must not be a method of obj, which would keep it alive. *)
		PROCEDURE Add*(obj: ANY; fin: Finalizer);
		VAR member: Member;
		BEGIN {EXCLUSIVE}
			NEW(member);
			member.collection := SELF;
			member.finalizer := fin;
			member.linked := TRUE;
			member.next := first;
			IF first # NIL THEN
				first.previous := member
			END;
			first := member;
			Finalization.Watch(member, obj)
		END Add;

		(** Undoes one Add of obj. *)
		PROCEDURE Remove*(obj: ANY);
		BEGIN
			IGNORE RemoveOne(obj)
		END Remove;

		(** Undoes every Add of obj. *)
		PROCEDURE RemoveAll*(obj: ANY);
		BEGIN
			WHILE RemoveOne(obj) DO
			END
		END RemoveAll;

		(** Calls enum for each object, the newest first. enum must not use the collection. *)
		PROCEDURE Enumerate*(enum: Enumerator);
		VAR member: Member; object: ANY; goOn: BOOLEAN;
		BEGIN {EXCLUSIVE}
			goOn := TRUE;
			member := first;
			WHILE goOn & (member # NIL) DO
				object := member.target;
				IF object # NIL THEN
					enum(object, goOn)
				END;
				member := member.next
			END
		END Enumerate;

		(** The same as Enumerate. *)
		PROCEDURE EnumerateN*(enum: Enumerator);
		BEGIN
			Enumerate(enum)
		END EnumerateN;

		PROCEDURE RemoveOne(object: ANY): BOOLEAN;
		VAR member: Member;
		BEGIN {EXCLUSIVE}
			member := first;
			WHILE (member # NIL) & (member.target # object) DO
				member := member.next
			END;
			IF (member = NIL) OR (object = NIL) THEN
				RETURN FALSE
			END;
			Unlink(member);
			RETURN TRUE
		END RemoveOne;

		(* Takes member out, and tells whether it was still in. *)
		PROCEDURE Release(member: Member): BOOLEAN;
		BEGIN {EXCLUSIVE}
			IF ~member.linked THEN
				RETURN FALSE
			END;
			Unlink(member);
			RETURN TRUE
		END Release;

		PROCEDURE Unlink(member: Member);
		BEGIN
			IF member.previous = NIL THEN
				first := member.next
			ELSE
				member.previous.next := member.next
			END;
			IF member.next # NIL THEN
				member.next.previous := member.previous
			END;
			member.linked := FALSE;
			member.target := NIL
		END Unlink;
	END FinalizedCollection;

VAR
	second*: SIGNED32; (** The same as Second. *)

	(** Collects garbage now. Finalizers run soon after, in their own activity. *)
	PROCEDURE GC*;
	BEGIN
		Runtime.Collect;
		Runtime.Yield
	END GC;

	(** The milliseconds since the program started. The count wraps after 24 days. *)
	PROCEDURE GetTicks*(): SIGNED32;
	BEGIN
		RETURN Objects.Ticks()
	END GetTicks;

	(** Starts t, to expire in ms milliseconds. *)
	PROCEDURE SetTimer*(VAR t: MilliTimer; ms: SIGNED32);
	BEGIN
		t.start := GetTicks();
		t.target := t.start + ms
	END SetTimer;

	(** Whether t has expired. *)
	PROCEDURE Expired*(CONST t: MilliTimer): BOOLEAN;
	BEGIN
		RETURN Left(t) <= 0
	END Expired;

	(** The milliseconds since t was started. *)
	PROCEDURE Elapsed*(CONST t: MilliTimer): SIGNED32;
	BEGIN
		RETURN GetTicks() - t.start
	END Elapsed;

	(** The milliseconds until t expires; negative afterwards. *)
	PROCEDURE Left*(CONST t: MilliTimer): SIGNED32;
	BEGIN
		RETURN t.target - GetTicks()
	END Left;

BEGIN
	second := Second
END Kernel.
