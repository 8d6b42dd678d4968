(*$ dialect 2019 *)
(* The middle of Layers.Mod's three modules. *)
MODULE New;

IMPORT Old;

TYPE
	Count* = INTEGER;
	Byte* = UNSIGNED8;
	Phase* = ENUM idle*, busy* END;
	Sample* = RECORD (Old.Sample) wide* := {63}: SET; precise* := 0.1: REAL END;

	Store* = OBJECT (Old.Store) IMPLEMENTS Old.Sized;
		VAR phase* := Phase.busy: Phase;

		PROCEDURE Add*(n: SIGNED16; scale: FLOAT32): INTEGER;
		BEGIN
			RETURN Add^(n, scale * 2)
		END Add;

		PROCEDURE Size*(): INTEGER;
		BEGIN
			RETURN SIZEOF(Old.Sample)
		END Size;

		PROCEDURE Wait*(least := 1: SIZE);
		BEGIN {EXCLUSIVE}
			AWAIT(total >= least)
		END Wait;
	END Store;

	OPERATOR "+"*(CONST a, b: Sample): Sample;
	BEGIN
		RESULT := a; INC(RESULT.count, b.count);
		RETURN RESULT
	END "+";

	PROCEDURE Double*(VAR n: INTEGER; CONST text: ARRAY OF CHAR): SIZE;
	BEGIN
		n := 2 * n;
		RETURN Old.Length(text)
	END Double;

	PROCEDURE Owned*(store: Old.Store): ANY;
	BEGIN
		RETURN store.owner
	END Owned;

BEGIN
	VAR store := NEW Old.Store(7), set: Old.Store;
	ASSERT((store.total = 7) & (Old.Mask = -1) & (Old.Floor(7, -2) = -4) & (31 IN Old.Flags))
END New.
