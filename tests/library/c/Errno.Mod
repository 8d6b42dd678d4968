(* test: run --dialect 2019 *)
MODULE Errno;

IMPORT Objects, Program;

CONST NoSuchFile = 2; BadDescriptor = 9;

TYPE
	Other = OBJECT
	VAR i: INTEGER;
	BEGIN {ACTIVE}
		FOR i := 1 TO 200 DO ASSERT(close(-1) = -1); Objects.Yield; ASSERT(Program.Errno() = BadDescriptor) END
	END Other;

VAR other: Other; i: INTEGER;

PROCEDURE {C} close(descriptor: SIGNED32): SIGNED32 EXTERN "close";
PROCEDURE {C} unlink(CONST name: ARRAY OF CHAR): SIGNED32 EXTERN "unlink";

BEGIN
	NEW(other);
	FOR i := 1 TO 200 DO ASSERT(unlink("missing") = -1); Objects.Yield; ASSERT(Program.Errno() = NoSuchFile) END;
	ASSERT(Program.ErrorText(NoSuchFile)^ = "No such file or directory")
END Errno.
