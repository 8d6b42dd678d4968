(* test: run env:AOC_GC_STRESS=0 *)
(* Replacing random entries of a table leaves survivors in every span. The heap must still not keep growing. *)
MODULE Scattered;

IMPORT Runtime;

CONST Entries = 200000;

VAR
	table: POINTER TO ARRAY OF POINTER TO ARRAY OF CHAR;
	heap: Runtime.HeapStatistics;
	random, largest: HUGEINT;
	i: LONGINT;

BEGIN
	NEW(table, Entries);
	FOR i := 1 TO 30 * Entries DO
		random := random * 6364136223846793005 + 1442695040888963407;
		NEW(table[random DIV 4294967296 MOD Entries], 1 + i MOD 200);
		IF i MOD 1000 = 0 THEN
			Runtime.GetHeapStatistics(heap);
			largest := MAX(largest, heap.size)
		END
	END;
	ASSERT(largest < 3 * heap.live)
END Scattered.
