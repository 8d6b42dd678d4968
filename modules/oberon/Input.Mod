(*$ dialect 2004 *)
(** The clock of the Oakwood guidelines. For the keyboard, read standard input through In. *)
MODULE Input;

IMPORT Runtime;

CONST
	(** The ticks of Time in one second. *)
	TimeUnit* = 1000000;

VAR
	start: HUGEINT;

	(** The ticks since the program started. The count wraps, so a difference is right for up to 35 minutes;
		Program.Nanoseconds has no such limit. *)
	PROCEDURE Time*(): LONGINT;
	BEGIN
		RETURN SHORT((Runtime.Now() - start) DIV (1000000000 DIV TimeUnit))
	END Time;

BEGIN
	start := Runtime.Now()
END Input.
