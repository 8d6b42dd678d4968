(* test: run env:AOC_GC_STRESS=0 *)
(* A program that only sleeps after a peak gives the memory back without being asked. *)
MODULE AtRest;

IMPORT Out, Runtime;

CONST Mebibyte = 100000H;

VAR
	blocks: ARRAY 100 OF POINTER TO ARRAY Mebibyte OF CHAR;
	statistics: Runtime.HeapStatistics;
	i: LONGINT;

BEGIN
	FOR i := 0 TO LEN(blocks) - 1 DO NEW(blocks[i]) END;
	Runtime.GetHeapStatistics(statistics);
	ASSERT(statistics.size >= 100 * Mebibyte);
	FOR i := 0 TO LEN(blocks) - 1 DO blocks[i] := NIL END;
	REPEAT
		Runtime.Sleep(100000000);
		Runtime.GetHeapStatistics(statistics)
	UNTIL statistics.size < 30 * Mebibyte;
	Out.String("returned")
END AtRest.
