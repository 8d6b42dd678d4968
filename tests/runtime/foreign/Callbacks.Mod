(* test: run --dialect 2019 *)
(* Callbacks allocate, lock, sleep and call C again, and each stays on the thread of its call. *)
MODULE Callbacks;

IMPORT Out, Runtime;

CONST
	Sorters = 4;
	Length = 40;

TYPE
	Comparison = PROCEDURE {C} (VAR left, right: SIGNED32): SIGNED32;

	Sorter = OBJECT
	VAR
		numbers: ARRAY Length OF SIGNED32;
		i: SIGNED32;
	BEGIN {ACTIVE}
		FOR i := 0 TO Length - 1 DO numbers[i] := i * 17 MOD Length END;
		Sort(numbers, Length, 4, CompareSlowly);
		FOR i := 0 TO Length - 1 DO ASSERT(numbers[i] = i) END;
		Note(finished)
	END Sorter;

VAR
	sorter: Sorter;
	comparisons, finished, i: INTEGER;

	PROCEDURE {C} Sort(VAR numbers: ARRAY OF SIGNED32; count, size: SIZE; compare: Comparison) EXTERN "qsort";
	PROCEDURE {C, LEAF} Thread(): ADDRESS EXTERN "pthread_self";

	PROCEDURE Note(VAR count: INTEGER);
	BEGIN {EXCLUSIVE}
		INC(count)
	END Note;

	PROCEDURE {C} Compare(VAR left, right: SIGNED32): SIGNED32;
	BEGIN
		Runtime.Yield;
		RETURN left - right
	END Compare;

	PROCEDURE {C} CompareSlowly(VAR left, right: SIGNED32): SIGNED32;
	VAR
		pair: POINTER TO ARRAY OF SIGNED32;
		thread: ADDRESS;
	BEGIN
		thread := Thread();
		NEW(pair, 2);
		pair[0] := left;
		pair[1] := right;
		Note(comparisons);
		IF comparisons MOD 16 = 0 THEN
			Runtime.Collect;
			Runtime.Sleep(100000)
		END;
		Sort(pair^, 2, 4, Compare);
		ASSERT((Thread() = thread) & (pair[0] = MIN(left, right)));
		RETURN Compare(left, right)
	END CompareSlowly;

BEGIN
	FOR i := 1 TO Sorters DO NEW(sorter) END;
	BEGIN {EXCLUSIVE} AWAIT(finished = Sorters) END;
	Out.Int(finished, 0)
END Callbacks.
