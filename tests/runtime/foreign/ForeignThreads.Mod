(* test: run --dialect 2019 *)
(* Callbacks on threads that C created are activities, and waiting for one is no deadlock. *)
MODULE ForeignThreads;

IMPORT Out, Runtime;

CONST Threads = 6;

TYPE
	Entry = PROCEDURE {C} (argument: ADDRESS): ADDRESS;
	Node = POINTER TO RECORD number: ADDRESS END;

VAR
	threads: ARRAY Threads OF ADDRESS;
	result: ADDRESS;
	arrivals, i: INTEGER;

	PROCEDURE {C} Create(VAR thread: ADDRESS; attributes: ADDRESS; entry: Entry; argument: ADDRESS): SIGNED32 EXTERN "pthread_create";
	PROCEDURE {C} Join(thread: ADDRESS; VAR result: ADDRESS): SIGNED32 EXTERN "pthread_join";

	PROCEDURE {C} Run(argument: ADDRESS): ADDRESS;
	VAR node: Node;
	BEGIN
		NEW(node);
		node.number := argument;
		ASSERT((Runtime.ActiveObject() = NIL) & (Runtime.ActivityNumber() > 1));
		Runtime.Collect;
		BEGIN {EXCLUSIVE}
			INC(arrivals);
			AWAIT(arrivals = Threads)
		END;
		RETURN node.number + 1
	END Run;

BEGIN
	FOR i := 0 TO Threads - 1 DO ASSERT(Create(threads[i], 0, Run, i) = 0) END;
	BEGIN {EXCLUSIVE} AWAIT(arrivals = Threads) END;
	FOR i := 0 TO Threads - 1 DO
		ASSERT(Join(threads[i], result) = 0);
		Out.Int(result, 2)
	END
END ForeignThreads.
