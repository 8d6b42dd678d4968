(* test: run --dialect 2019 env:AOC_WORKERS=1 *)
MODULE CallbackAllocates;

IMPORT Kernel, Random;

CONST Count = 300;

TYPE
	Comparison = PROCEDURE {C} (VAR a, b: SIGNED32): SIGNED32;
	Numbers = POINTER TO ARRAY OF SIGNED32;

VAR calls: SIZE;

PROCEDURE {C} qsort(VAR items: ARRAY OF SIGNED32; count, size: SIZE; compare: Comparison) EXTERN "qsort";
PROCEDURE {C} abs(x: SIGNED32): SIGNED32 EXTERN "abs";

PROCEDURE {C} Compare(VAR a, b: SIGNED32): SIGNED32;
VAR copy: Numbers;
BEGIN
	NEW(copy, 100); copy[0] := a; copy[99] := b;
	INC(calls);
	IF calls MOD 100 = 0 THEN Kernel.GC END;
	RETURN abs(copy[0]) - abs(copy[99])
END Compare;

PROCEDURE Sort;
VAR numbers: Numbers; generator: Random.Generator; compare: Comparison; i: SIZE;
BEGIN
	NEW(numbers, Count); NEW(generator);
	FOR i := 0 TO Count - 1 DO numbers[i] := generator.Dice(2000) - 1000 END;
	compare := Compare;
	qsort(numbers^, Count, SIZEOF(SIGNED32), compare);
	FOR i := 1 TO Count - 1 DO ASSERT(ABS(numbers[i - 1]) <= ABS(numbers[i])) END
END Sort;

BEGIN
	Sort;
	ASSERT(calls > Count)
END CallbackAllocates.
