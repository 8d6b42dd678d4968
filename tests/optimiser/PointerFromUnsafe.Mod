(* test: run --dialect 2019 *)
(* A store through a pointer that an unsafe pointer has made is seen through one of an unrelated type. *)
MODULE PointerFromUnsafe;

TYPE
	First = POINTER TO RECORD x: INTEGER END;
	Second = POINTER TO Contents;
	Contents = RECORD y: INTEGER END;

VAR first*: First; second*: Second; unsafe: POINTER {UNSAFE} TO Contents; overwrite*: PROCEDURE (): INTEGER;

	PROCEDURE Overwrite(): INTEGER;
	BEGIN
		first.x := 1; second.y := 2;
		RETURN first.x
	END Overwrite;

BEGIN
	NEW(first); unsafe := ADDRESSOF(first.x); second := unsafe;
	overwrite := Overwrite;
	ASSERT(overwrite() = 2)
END PointerFromUnsafe.
