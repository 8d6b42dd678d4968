(* test: run --dialect 2019 *)
(* Imported and local operators, their precedence, and the choice of the nearest. *)
MODULE Operators;

IMPORT F := Fractions;

TYPE
	Animal = OBJECT END Animal;
	Dog = OBJECT (Animal) END Dog;
	Puppy = OBJECT (Dog) END Puppy;
	Log = OBJECT VAR total: SIZE END Log;

VAR half, third, sum: F.Fraction; animal: Animal; puppy: Puppy; log: Log; small: SIGNED8; large: SIGNED32;

	OPERATOR "+"(a: Animal; n: SIGNED16): CHAR;
	BEGIN
		RETURN "a"
	END "+";

	OPERATOR "+"(d: Dog; n: SIGNED16): CHAR;
	BEGIN
		RETURN "d"
	END "+";

	OPERATOR "+"(a: Animal; n: SIGNED64): CHAR;
	BEGIN
		RETURN "w"
	END "+";

	OPERATOR "IN"(n: SIZE; log: Log): BOOLEAN;
	BEGIN
		RETURN n <= log.total
	END "IN";

	OPERATOR "<<"(log: Log; CONST text: ARRAY OF CHAR): Log;
	BEGIN
		log.total := log.total * 10 + LEN(text);
		RETURN log
	END "<<";

BEGIN
	half := F.Of(1, 2); third := F.Of(1, 3);
	ASSERT(half + third * half = F.Of(2, 3)); ASSERT(3 * half - half = F.Of(5, 5)); ASSERT(-half < third);
	sum := 2; sum := sum + sum * half; ASSERT(sum = F.Of(3, 1)); ASSERT(ABS(-sum) = sum); ASSERT(ABS(-3) = 3);
	NEW(puppy); animal := puppy;
	ASSERT((animal + small = "a") & (puppy + small = "d") & (animal + large = "w") & (animal = puppy));
	NEW(log); IGNORE log << "ab" << "cde"; ASSERT((log.total = 34) & (34 IN log) & ~(35 IN log))
END Operators.
