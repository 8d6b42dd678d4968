(* test: run --dialect 2019 *)
(* Procedures in records, CONST receivers, abstract and final methods, WITH with several arms, inline procedures. *)
MODULE Methods;

TYPE
	Counter = RECORD
		n: INTEGER;

		PROCEDURE Step(): INTEGER;
		BEGIN
			RETURN 1
		END Step;

		PROCEDURE Advance;
		BEGIN
			INC(n, Step()); INC(SELF.n, 100)
		END Advance;
	END;

	Leaper = RECORD (Counter)
		PROCEDURE Step(): INTEGER;
		BEGIN
			RETURN Step^() + 9
		END Step;
	END;

	Shape = OBJECT {ABSTRACT}
		PROCEDURE {ABSTRACT} Sides(): INTEGER;
		END Sides;

		PROCEDURE {FINAL} Degrees(): INTEGER;
		BEGIN
			RETURN (Sides() - 2) * 180
		END Degrees;
	END Shape;

	Quadrangle = OBJECT (Shape)
		PROCEDURE {OVERRIDE} Sides(): INTEGER;
		BEGIN
			RETURN 4
		END Sides;
	END Quadrangle;

	Square = OBJECT {FINAL} (Quadrangle)
		VAR side := 2: INTEGER;
	END Square;

VAR counter: Counter; leapers: ARRAY 2 OF Leaper; boxed: POINTER TO Counter; shape: Shape; a, b: INTEGER;

	PROCEDURE (CONST counter: Counter) Value(): INTEGER;
	BEGIN
		RETURN counter.n
	END Value;

	PROCEDURE Twice(VAR counter: Counter): INTEGER;
	BEGIN
		counter.Advance; counter.Advance;
		RETURN Read(counter)
	END Twice;

	PROCEDURE Read(CONST counter: Counter): INTEGER;
	BEGIN
		WITH counter: Leaper DO RETURN -counter.Value() ELSE RETURN counter.Value() END
	END Read;

	PROCEDURE Classify(any: ANY): INTEGER;
	BEGIN
		WITH any:
		|	Square DO RETURN any.side
		|	Shape DO RETURN any.Degrees()
		ELSE RETURN 0
		END
	END Classify;

	PROCEDURE -Order(VAR low, high: INTEGER);
		VAR kept: INTEGER;
	BEGIN
		IF low <= high THEN RETURN END;
		kept := low; low := high; high := kept
	END Order;

	PROCEDURE -Squared(n: INTEGER): INTEGER;
	BEGIN
		RETURN n * n
	END Squared;

BEGIN
	ASSERT((Twice(counter) = 202) & (Twice(leapers[1]) = -220) & (leapers[0].Value() = 0));
	boxed := NEW Leaper; boxed.Advance; ASSERT(boxed.Value() = 110);
	shape := NEW Quadrangle(); ASSERT((Classify(shape) = 360) & (Classify(NEW Square()) = 2) & (Classify(boxed) = 0));
	a := 5; b := 3; Order(a, b); Order(a, b); ASSERT((a = 3) & (b = 5));
	ASSERT(Squared(Squared(a)) = 81); ASSERT(Squared(Twice(counter)) = 404 * 404)
END Methods.
