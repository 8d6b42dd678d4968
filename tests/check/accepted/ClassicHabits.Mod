(* test: check *)
(* What 2004 code relies on, and needs no option for. *)
MODULE ClassicHabits;
IMPORT SYSTEM;

CONST SIGNED32 = 1; RESULT = 2; STEP = 3;

TYPE
	Base* = OBJECT PROCEDURE Draw*; END Draw; PROCEDURE Hide*; END Hide; END Base;
	Derived* = OBJECT (Base) PROCEDURE Draw; BEGIN Hide^ END Draw; END Derived;

VAR text: ARRAY 8 OF CHAR; i: INTEGER; byte: SYSTEM.BYTE; any: SYSTEM.PTR;

PROCEDURE Fill(VAR open: ARRAY OF CHAR);
	TYPE Local = RECORD field*: CHAR END;
BEGIN
	FOR i := 0 TO SHORT(LEN(open)) - 1 DO open[i] := CHR(byte) END
END Fill;

BEGIN
	text := 0DX;
	COPY(0AX, text);
	i := SHORT(LEN(text)) + SHORT(ENTIER(1.5)) + ORD(byte) + SIGNED32 + RESULT + STEP;
	IF any IS OBJECT THEN ASSERT(FALSE) END
END ClassicHabits.
