(* test: check --dialect 2019 *)
(* What A2's sources rely on. *)
MODULE ModernHabits;
IMPORT SYSTEM, Strings;

CONST Alias* = Scan;

TYPE
	Text = Strings.String;
	Endless = POINTER {UNSAFE} TO ARRAY MAX(SIZE) OF POINTER {UNSAFE} TO ARRAY MAX(SIZE) OF CHAR;

VAR arguments: Endless; handler: PROCEDURE {DELEGATE}; address: ADDRESS; size: SIZE; byte: SYSTEM.BYTE; char: CHAR;

OPERATOR "-"(text: Text): Text;
BEGIN RETURN text
END "-";

PROCEDURE Scan(): INTEGER;
	PROCEDURE Step;
	BEGIN INC(position)
	END Step;
BEGIN
	VAR position := 0: INTEGER;
	Step;
	RETURN position
END Scan;

BEGIN
	address := ADDRESS(handler);
	size := NIL;
	char := byte;
	arguments := address + 8;
	IF FALSE THEN ASSERT(FALSE); address := address DIV 0 END;
	ASSERT(arguments[1][0] # CHR(Alias()))
END ModernHabits.
