(* test: run env:AOC_HEAP_MAX=64M *)
(* Untraced pointers hold nothing: two gibibytes pass through a small heap. *)
MODULE Untraced;

IMPORT Out;

TYPE
	Block = POINTER TO RECORD
		previous {UNTRACED}: Block;
		data: ARRAY 1048576 OF CHAR
	END;

VAR
	all {UNTRACED}: ARRAY 2048 OF Block;
	block, last: Block;
	i: LONGINT;

BEGIN
	FOR i := 0 TO LEN(all) - 1 DO
		NEW(block);
		ASSERT(block.data[i * 500] = 0X);
		block.data[i * 500 + 1000] := "x";
		block.previous := last;
		all[i] := block;
		last := block
	END;
	Out.String("done")
END Untraced.
