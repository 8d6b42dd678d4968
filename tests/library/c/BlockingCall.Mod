(* test: run --dialect 2019 env:AOC_WORKERS=1 *)
MODULE BlockingCall;

IMPORT Kernel, Objects;

TYPE
	Text = POINTER TO ARRAY OF CHAR;

	(* Collects while the main activity is in C, and only then lets it out. *)
	Helper = OBJECT
	VAR garbage: Text; i: INTEGER;
	BEGIN {ACTIVE}
		Objects.Sleep(20);
		FOR i := 1 TO 5 DO NEW(garbage, 64); Kernel.GC END;
		ASSERT(write(ends[1], "x", 1) = 1)
	END Helper;

VAR helper: Helper; ends: ARRAY 2 OF SIGNED32;

PROCEDURE {C} usleep(microseconds: UNSIGNED32): SIGNED32 EXTERN "usleep";
PROCEDURE {C} pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";
PROCEDURE {C} read(descriptor: SIGNED32; VAR data: ARRAY OF CHAR; count: SIZE): SIZE EXTERN "read";
PROCEDURE {C} write(descriptor: SIGNED32; CONST data: ARRAY OF CHAR; count: SIZE): SIZE EXTERN "write";

PROCEDURE Wait;
VAR text: Text;
BEGIN
	NEW(text, 64); text[1] := "y";
	ASSERT((read(ends[0], text^, 1) = 1) & (text^ = "xy"))
END Wait;

BEGIN
	ASSERT(pipe(ends) = 0);
	NEW(helper);
	ASSERT(usleep(10000) = 0);
	Wait
END BlockingCall.
