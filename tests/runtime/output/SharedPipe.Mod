(* test: run --dialect 2019 *)
(* Writers fill a pipe that another activity drains. Nothing stalls, and each write stays in one piece. *)
MODULE SharedPipe;

IMPORT Runtime;

CONST
	Writers = 8;
	Lines = 500;
	Length = 300;

TYPE
	Line = ARRAY Length OF CHAR;

	Writer = OBJECT
	VAR
		line: Line;
		i: INTEGER;

		PROCEDURE &Init(letter: CHAR);
		BEGIN
			FOR i := 0 TO Length - 1 DO line[i] := letter END
		END Init;

	BEGIN {ACTIVE}
		FOR i := 1 TO Lines DO ASSERT(Runtime.Write(Runtime.Output, ADDRESSOF(line), Length) = 0) END
	END Writer;

VAR
	ends: ARRAY 2 OF SIGNED32;
	writer: Writer;
	line: Line;
	i, j: INTEGER;
	filled: SIZE;

	PROCEDURE {C} Pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";
	PROCEDURE {C} Duplicate(old, new: SIGNED32): SIGNED32 EXTERN "dup2";
	PROCEDURE {C} Read(descriptor: SIGNED32; VAR first: CHAR; count: SIZE): SIZE EXTERN "read";

BEGIN
	ASSERT((Pipe(ends) = 0) & (Duplicate(ends[1], 1) = 1));
	FOR i := 1 TO Writers DO NEW(writer, CHR(ORD("a") + i)) END;
	Runtime.Sleep(20000000);
	(* The last lines arrive only if the runtime flushes them on its own. *)
	FOR i := 1 TO Writers * Lines DO
		filled := 0;
		REPEAT INC(filled, Read(ends[0], line[filled], Length - filled)) UNTIL filled = Length;
		FOR j := 1 TO Length - 1 DO ASSERT(line[j] = line[0]) END
	END
END SharedPipe.
