(* test: run --dialect 2019 *)
(* A store through a pointer that SYSTEM.GET has made is seen through one of an unrelated type. *)
MODULE PointerFromMemory;

IMPORT SYSTEM;

TYPE
	First = POINTER TO RECORD x: INTEGER END;
	Second = POINTER TO Contents;
	Contents = RECORD y: INTEGER END;

VAR first*: First; second*: Second; overwrite*: PROCEDURE (): INTEGER;

	PROCEDURE Overwrite(): INTEGER;
	BEGIN
		first.x := 1; second.y := 2;
		RETURN first.x
	END Overwrite;

BEGIN
	NEW(first); SYSTEM.GET(ADDRESSOF(first), second);
	overwrite := Overwrite;
	ASSERT(overwrite() = 2)
END PointerFromMemory.
