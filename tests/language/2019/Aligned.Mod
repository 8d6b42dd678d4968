(* test: run --dialect 2019 *)
(* ALIGNED holds for a scalar that a nested procedure or a FINALLY section uses. *)
MODULE Aligned;

PROCEDURE Captured;
	VAR before: CHAR; x {ALIGNED(64)}: INTEGER;

	PROCEDURE Raise;
	BEGIN INC(x, ORD(before)); ASSERT(ADDRESSOF(x) MOD 64 = 0)
	END Raise;

BEGIN
	before := 3X; Raise; Raise;
	ASSERT(x = 6)
END Captured;

PROCEDURE Guarded(): BOOLEAN;
	VAR x {ALIGNED(32)}: REAL;
BEGIN
	x := x + 1.5
FINALLY
	RETURN (x = 1.5) & (ADDRESSOF(x) MOD 32 = 0)
END Guarded;

BEGIN
	Captured;
	ASSERT(Guarded())
END Aligned.
