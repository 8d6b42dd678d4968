(*$ dialect 2004 *)
(** Bluebottle's timers, finalized collections and atomic operations. The types are those of Kernel. *)
MODULE AosKernel;

IMPORT Kernel;

TYPE
	Finalizer* = Kernel.Finalizer; (** PROCEDURE (obj: PTR), which gets an object that has become unreachable. *)
	Enumerator* = Kernel.Enumerator; (** PROCEDURE (obj: PTR; VAR cont: BOOLEAN), which gets each object of a collection. *)
	MilliTimer* = Kernel.MilliTimer; (** A span of time to poll. *)
	Timer* = Kernel.Timer; (** Has the methods Sleep(ms) and Wakeup. *)
	FinalizedCollection* = Kernel.FinalizedCollection; (** Holds objects without keeping them alive. *)

VAR
	second*: LONGINT; (** The ticks of GetTimer in one second. *)

	(** Collects garbage now. *)
	PROCEDURE GC*;
	BEGIN
		Kernel.GC
	END GC;

	(** The milliseconds since the program started. *)
	PROCEDURE GetTimer*(): LONGINT;
	BEGIN
		RETURN Kernel.GetTicks()
	END GetTimer;

	(** Starts t, to expire in ms milliseconds. *)
	PROCEDURE SetTimer*(VAR t: MilliTimer; ms: LONGINT);
	BEGIN
		Kernel.SetTimer(t, ms)
	END SetTimer;

	(** Whether t has expired. *)
	PROCEDURE Expired*(VAR t: MilliTimer): BOOLEAN;
	BEGIN
		RETURN Kernel.Expired(t)
	END Expired;

	(** The milliseconds since t was started. *)
	PROCEDURE Elapsed*(VAR t: MilliTimer): LONGINT;
	BEGIN
		RETURN Kernel.Elapsed(t)
	END Elapsed;

	(** The milliseconds until t expires. *)
	PROCEDURE Left*(VAR t: MilliTimer): LONGINT;
	BEGIN
		RETURN Kernel.Left(t)
	END Left;

	(** Adds 1 to x in one indivisible step. *)
	PROCEDURE AtomicInc*(VAR x: LONGINT);
	BEGIN
		AtomicAdd(x, 1)
	END AtomicInc;

	(** Adds y to x in one indivisible step. *)
	PROCEDURE AtomicAdd*(VAR x: LONGINT; y: LONGINT);
	VAR old: LONGINT;
	BEGIN
		REPEAT
			old := x
		UNTIL CAS(x, old, old + y) = old
	END AtomicAdd;

	(** Sets x to TRUE and returns what it was, in one indivisible step. *)
	PROCEDURE AtomicTestSet*(VAR x: BOOLEAN): BOOLEAN;
	BEGIN
		RETURN CAS(x, FALSE, TRUE)
	END AtomicTestSet;

BEGIN
	second := Kernel.Second
END AosKernel.
