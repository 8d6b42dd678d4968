(* test: build-error *)
MODULE MachineCode;
IMPORT SYSTEM;

TYPE
	Device = OBJECT
		PROCEDURE Reset; END Reset;
	END Device;

	Keyboard = OBJECT (Device)
		PROCEDURE Reset;
		BEGIN SYSTEM.PORTOUT(64H, 0FEX) (* ERROR Keyboard.Reset cannot be built *)
		END Reset;
	END Keyboard;

	NeverMade = OBJECT (Device)
		PROCEDURE Reset;
		BEGIN SYSTEM.CLI
		END Reset;
	END NeverMade;

VAR device: Device; keyboard: Keyboard; action: PROCEDURE;

PROCEDURE -Pause; (* ERROR MachineCode.Idle leads there *)
CODE {SYSTEM.i386}
	PAUSE
END Pause;

PROCEDURE Idle;
BEGIN Pause
END Idle;

BEGIN
	NEW(keyboard);
	device := keyboard;
	device.Reset;
	action := Idle
END MachineCode.
