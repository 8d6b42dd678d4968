(* test: run --dialect 2019 *)
MODULE Timeouts;

IMPORT Objects, KernelLog, Random;

CONST Count = 60;

TYPE
	Alarm = OBJECT
	VAR timer: Objects.Timer; due: SIGNED32; cancelled: BOOLEAN;

		PROCEDURE Ring;
		BEGIN ASSERT(~cancelled & (Objects.Ticks() >= due)); Rang
		END Ring;
	END Alarm;

VAR alarms: ARRAY Count OF Alarm; generator: Random.Generator; timer: Objects.Timer; rings, i: SIGNED32;

PROCEDURE Rang;
BEGIN {EXCLUSIVE} INC(rings)
END Rang;

PROCEDURE Last;
BEGIN KernelLog.String("a pending time-out keeps the program alive"); KernelLog.Ln
END Last;

BEGIN
	NEW(generator);
	FOR i := 0 TO Count - 1 DO
		NEW(alarms[i]); NEW(alarms[i].timer);
		Objects.SetTimeout(alarms[i].timer, alarms[i].Ring, 1000000 + generator.Dice(1000))
	END;
	FOR i := 0 TO Count - 1 DO
		IF ODD(i) THEN
			alarms[i].cancelled := TRUE; Objects.CancelTimeout(alarms[i].timer)
		ELSE
			alarms[i].due := Objects.Ticks() + generator.Dice(30); Objects.SetTimeoutAt(alarms[i].timer, alarms[i].Ring, alarms[i].due)
		END
	END;
	BEGIN {EXCLUSIVE} AWAIT(rings = Count DIV 2) END;
	NEW(timer); Objects.SetTimeout(timer, Last, 10)
END Timeouts.
