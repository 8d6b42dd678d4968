(* test: run *)
MODULE UnreachedCode;
IMPORT SYSTEM, Out;

CONST OnBareMachine = FALSE;

PROCEDURE Halt*;
CODE {SYSTEM.i386, SYSTEM.Privileged}
	HLT
END Halt;

PROCEDURE Status*(): CHAR;
	VAR status: CHAR; frame: LONGINT;
BEGIN
	SYSTEM.GETREG(SYSTEM.EBP, frame);
	SYSTEM.PORTIN(64H, status);
	SYSTEM.STI();
	RETURN status
END Status;

BEGIN
	IF OnBareMachine THEN Halt END;
	Out.String("built"); Out.Ln
END UnreachedCode.
