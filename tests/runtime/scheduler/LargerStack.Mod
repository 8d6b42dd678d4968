(* test: run env:AOC_STACK=16M *)
MODULE LargerStack;

IMPORT Out;

TYPE
	Diver = OBJECT
		PROCEDURE Depth(levels: LONGINT): LONGINT;
		BEGIN
			IF levels = 0 THEN RETURN 0 END;
			RETURN Depth(levels - 1) MOD 1000000 + 1
		END Depth;

	BEGIN {ACTIVE}
		Out.Int(Depth(100000), 0)
	END Diver;

VAR diver: Diver;

BEGIN
	NEW(diver)
END LargerStack.
