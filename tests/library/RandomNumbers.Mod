(* test: run --dialect 2019 *)
MODULE RandomNumbers;

IMPORT Random;

CONST Count = 20000;

VAR generator: Random.Generator; sequence: Random.Sequence; faces: ARRAY 6 OF INTEGER; uniform, exponential, mean, variance, x: FLOAT64; i: INTEGER;

BEGIN
	NEW(generator); NEW(sequence);
	ASSERT((generator.Integer() = 1456681107) & (generator.Integer() = 1132143184));
	generator.InitSeed(-5); sequence.InitSeed(-5); ASSERT(generator.Integer() = sequence.Integer());
	FOR i := 1 TO Count DO
		INC(faces[sequence.Dice(6)]);
		x := sequence.Uniform(); ASSERT((x >= 0) & (x < 1)); uniform := uniform + x / Count;
		exponential := exponential + sequence.Exp(4) / Count;
		x := sequence.Gaussian(); mean := mean + x / Count; variance := variance + x * x / Count
	END;
	FOR i := 0 TO 5 DO ASSERT(ABS(faces[i] - Count DIV 6) < 250) END;
	ASSERT((ABS(uniform - 0.5) < 0.01) & (ABS(exponential - 0.25) < 0.01) & (ABS(mean) < 0.03) & (ABS(variance - 1) < 0.05))
END RandomNumbers.
