(* test: run --dialect 2019 env:AOC_WORKERS=1 *)
(* Activities that block in C stall neither the others nor the collector, and their buffers stay alive. *)
MODULE Blocking;

IMPORT Out, Runtime;

CONST Readers = 20;

TYPE
	Reader = OBJECT
	VAR buffer: POINTER TO ARRAY OF CHAR;
	BEGIN {ACTIVE}
		NEW(buffer, 1);
		Note(started);
		ASSERT((Read(ends[0], buffer^, 1) = 1) & (buffer[0] = "x"));
		ASSERT((Read(-1, buffer^, 1) = -1) & (Runtime.Errno() = 9));
		Note(finished)
	END Reader;

VAR
	ends: ARRAY 2 OF SIGNED32;
	reader: Reader;
	started, finished, i: INTEGER;

	PROCEDURE {C} Pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";
	PROCEDURE {C} Read(descriptor: SIGNED32; VAR bytes: ARRAY OF CHAR; count: SIZE): SIZE EXTERN "read";
	PROCEDURE {C} Write(descriptor: SIGNED32; CONST bytes: ARRAY OF CHAR; count: SIZE): SIZE EXTERN "write";

	PROCEDURE Note(VAR count: INTEGER);
	BEGIN {EXCLUSIVE}
		INC(count)
	END Note;

BEGIN
	ASSERT(Pipe(ends) = 0);
	FOR i := 1 TO Readers DO NEW(reader) END;
	BEGIN {EXCLUSIVE} AWAIT(started = Readers) END;
	Runtime.Collect;
	FOR i := 1 TO Readers DO ASSERT(Write(ends[1], "xx", 1) = 1) END;
	BEGIN {EXCLUSIVE} AWAIT(finished = Readers) END;
	Out.Int(finished, 0)
END Blocking.
