(* test: run --dialect 2019 status=70 *)
(* Output that cannot be written at the end is reported, and fails the program. *)
MODULE FullDisk;

IMPORT Runtime;

	PROCEDURE {C} Open(CONST path: ARRAY OF CHAR; flags: SIGNED32): SIGNED32 EXTERN "open";
	PROCEDURE {C} Duplicate(old, new: SIGNED32): SIGNED32 EXTERN "dup2";

BEGIN
	ASSERT(Duplicate(Open("/dev/full", 1), 1) = 1);
	ASSERT((Runtime.WriteChar(Runtime.Output, "x") = 0) & (Runtime.Flush(Runtime.Output) = 28));
	ASSERT(Runtime.WriteChar(Runtime.Output, "x") = 0) (* STDERR cannot write to standard output: No space left *)
END FullDisk.
