(* Changes variables behind their types, for Hazards.Mod, which does not import SYSTEM. *)
MODULE Raw;

IMPORT SYSTEM;

VAR remembered: HUGEINT;

	PROCEDURE Remember*(VAR n: LONGINT);
	BEGIN
		remembered := SYSTEM.ADR(n)
	END Remember;

	PROCEDURE Poke*(n: LONGINT);
	BEGIN
		SYSTEM.PUT32(remembered, n)
	END Poke;

	PROCEDURE Clear*(VAR bytes: ARRAY OF SYSTEM.BYTE);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(bytes) - 1 DO bytes[i] := 0X END
	END Clear;

	PROCEDURE Negate*(VAR x: REAL);
	BEGIN
		INCL(SYSTEM.VAL(SET, x), 31)
	END Negate;

END Raw.
