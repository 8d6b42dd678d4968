(*$ dialect 2004 *)
(* The bottom of Layers.Mod's three modules. *)
MODULE Old;

DEFINITION Sized;
	PROCEDURE Size(): LONGINT;
END Sized;

CONST Mask* = 0FFFFFFFFH; Flags* = {0, 31};

TYPE
	Sample* = RECORD count*: INTEGER; level*: REAL; flags*: SET END;

	Store* = OBJECT
		VAR total*: HUGEINT; owner*: PTR;

		PROCEDURE &Init(first: INTEGER);
		BEGIN
			total := first
		END Init;

		PROCEDURE Add*(n: INTEGER; scale: REAL): LONGINT;
		BEGIN {EXCLUSIVE}
			INC(total, ENTIER(n * scale));
			RETURN SHORT(total)
		END Add;
	END Store;

	PROCEDURE Floor*(a, b: LONGINT): LONGINT;
	BEGIN
		RETURN a DIV b
	END Floor;

	PROCEDURE Length*(text: ARRAY OF CHAR): LONGINT;
	BEGIN
		RETURN LEN(text)
	END Length;

END Old.
