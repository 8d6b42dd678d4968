(* test: run --dialect 2019 *)
(* Waiting for a pipe ends with data, with a time-out, or when the pipe is closed. *)
MODULE Descriptors;

IMPORT Out, Runtime;

TYPE
	Reader = OBJECT
	VAR outcome := 1000: SIGNED32;

		PROCEDURE Outcome(): SIGNED32;
		BEGIN {EXCLUSIVE}
			AWAIT(outcome # 1000);
			RETURN outcome
		END Outcome;

	BEGIN {ACTIVE, EXCLUSIVE}
		outcome := Runtime.WaitForDescriptor(ends[0], Runtime.Readable, Runtime.Forever)
	END Reader;

VAR
	ends: ARRAY 2 OF SIGNED32;
	first, second: Reader;
	byte: CHAR;

	PROCEDURE {C} Pipe(VAR ends: ARRAY OF SIGNED32): SIGNED32 EXTERN "pipe";
	PROCEDURE {C} Read(descriptor: SIGNED32; VAR byte: CHAR; count: SIZE): SIZE EXTERN "read";
	PROCEDURE {C} Write(descriptor: SIGNED32; VAR byte: CHAR; count: SIZE): SIZE EXTERN "write";

BEGIN
	ASSERT(Pipe(ends) = 0);
	ASSERT(Runtime.WaitForDescriptor(ends[1], Runtime.Writable, Runtime.Forever) = Runtime.Ready);
	NEW(first);
	NEW(second);
	ASSERT(Runtime.WaitForDescriptor(ends[0], Runtime.Readable, 5000000) = Runtime.TimedOut);
	ASSERT(Write(ends[1], byte, 1) = 1);
	ASSERT((first.Outcome() = Runtime.Ready) & (second.Outcome() = Runtime.Ready));
	ASSERT(Read(ends[0], byte, 1) = 1);
	NEW(first);
	Runtime.Sleep(200000000);
	ASSERT(Runtime.CloseDescriptor(ends[0]) = 0);
	ASSERT(first.Outcome() = Runtime.Closed);
	ASSERT(Runtime.WaitForDescriptor(ends[0], Runtime.Readable, Runtime.Forever) > 0);
	(* Without a reader, writing fails and raises no signal. *)
	ASSERT((Write(ends[1], byte, 1) = -1) & (Runtime.Errno() = 32));
	Out.String("done")
END Descriptors.
