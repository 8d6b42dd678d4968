(*$ dialect 2019 *)
(** The local time and date in Oberon's packed form. A time is hour * 4096 + minute * 64 + second; a date is
	(year - 1900) * 512 + month * 32 + day. *)
MODULE Clock;

IMPORT Calendar;

VAR
	tz*: SIGNED32; (** The minutes by which local time was ahead of UTC when the program started. *)
	starttime*: SIGNED32; (** The time when the program started. *)
	startdate*: SIGNED32; (** The date when the program started. *)
	correction: SIGNED64;

	(** Gives the time and date. *)
	PROCEDURE Get*(VAR time, date: SIGNED32);
	BEGIN
		Calendar.ToLocal(Calendar.Now() + correction, time, date)
	END Get;

	(** Sets the clock for this program. The system's clock stays as it is. *)
	PROCEDURE Set*(time, date: SIGNED32);
	BEGIN
		correction := Calendar.FromLocal(time, date) - Calendar.Now()
	END Set;

BEGIN
	tz := Calendar.ZoneOffset();
	Get(starttime, startdate)
END Clock.
