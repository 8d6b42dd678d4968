(*$ dialect 2004 *)
(** Bluebottle's clock. It gives local times and dates in the packed form that Clock describes. *)
MODULE AosClock;

IMPORT Clock;

VAR
	tz*: LONGINT; (** The minutes by which local time was ahead of UTC when the program started. *)
	starttime*: LONGINT; (** The time when the program started. *)
	startdate*: LONGINT; (** The date when the program started. *)

	(** Gives the time and date. *)
	PROCEDURE Get*(VAR time, date: LONGINT);
	BEGIN
		Clock.Get(time, date)
	END Get;

	(** Sets the clock for this program. The system's clock stays as it is. *)
	PROCEDURE Set*(time, date: LONGINT);
	BEGIN
		Clock.Set(time, date)
	END Set;

BEGIN
	tz := Clock.tz;
	starttime := Clock.starttime;
	startdate := Clock.startdate
END AosClock.
