(* test: run --dialect 2019 status=141 *)
(* A filter ends when its reader has gone. *)
MODULE BrokenPipe;

IMPORT Out;

VAR ends: ARRAY 2 OF SIGNED32;

	PROCEDURE {C} Pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";
	PROCEDURE {C} Close(descriptor: SIGNED32): SIGNED32 EXTERN "close";
	PROCEDURE {C} Duplicate(old, new: SIGNED32): SIGNED32 EXTERN "dup2";

BEGIN
	ASSERT((Pipe(ends) = 0) & (Duplicate(ends[1], 1) = 1) & (Close(ends[0]) = 0));
	LOOP Out.String("yes") END
END BrokenPipe.
