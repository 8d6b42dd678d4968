(* test: run *)
(* Delegates as fields, elements, parameters and results, holding methods and plain procedures. *)
MODULE Delegates;

TYPE
	Pair = RECORD sum: LONGREAL; length: LONGINT END;
	Work = PROCEDURE {DELEGATE} (a, b, c, d, e, f, g: LONGINT; x: REAL; text: ARRAY OF CHAR): Pair;
	Plain = PROCEDURE (a, b, c, d, e, f, g: LONGINT; x: REAL; text: ARRAY OF CHAR): Pair;
	Job = RECORD before: CHAR; work: Work; after: CHAR END;
	Node = POINTER TO RECORD n: LONGINT END;

	Scaler = OBJECT
		VAR factor: LONGINT; own: Work;

		PROCEDURE &Init(factor: LONGINT);
		BEGIN
			SELF.factor := factor; own := Do
		END Init;

		PROCEDURE Do(a, b, c, d, e, f, g: LONGINT; x: REAL; text: ARRAY OF CHAR): Pair;
			VAR pair: Pair;
		BEGIN
			pair := Add(a, b, c, d, e, f, g, x, text); pair.sum := pair.sum * factor;
			RETURN pair
		END Do;
	END Scaler;

	Negator = OBJECT (Scaler)
		PROCEDURE Do(a, b, c, d, e, f, g: LONGINT; x: REAL; text: ARRAY OF CHAR): Pair;
		BEGIN
			RETURN Do^(-a, -b, -c, -d, -e, -f, -g, -x, text)
		END Do;
	END Negator;

VAR jobs: POINTER TO ARRAY OF Job; job: Job; plain: Plain; work: Work; negator: Negator; i: LONGINT;
	node: Node; bump: PROCEDURE {DELEGATE}; again: PROCEDURE {DELEGATE} (factor: LONGINT);

	PROCEDURE (node: Node) Bump;
	BEGIN
		INC(node.n)
	END Bump;

	PROCEDURE Add(a, b, c, d, e, f, g: LONGINT; x: REAL; text: ARRAY OF CHAR): Pair;
		VAR pair: Pair;
	BEGIN
		pair.sum := a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + x; pair.length := LEN(text);
		RETURN pair
	END Add;

	PROCEDURE Gives(work: Work; factor: LONGINT): BOOLEAN;
		VAR pair: Pair;
	BEGIN
		pair := work(1, 2, 3, 4, 5, 6, 7, 0.5, "four");
		RETURN (pair.sum = 140.5 * factor) & (pair.length = 5)
	END Gives;

	PROCEDURE Scaled(factor: LONGINT): Work;
		VAR scaler: Scaler;
	BEGIN
		NEW(scaler, factor);
		RETURN scaler.Do
	END Scaled;

	PROCEDURE Swap(VAR a, b: Work);
		VAR kept: Work;
	BEGIN
		kept := a; a := b; b := kept
	END Swap;

BEGIN
	work := plain; ASSERT(work = NIL);
	plain := Add; work := plain; ASSERT(Gives(Add, 1) & Gives(plain, 1) & Gives(work, 1) & (work = Add));
	NEW(jobs, 50);
	FOR i := 0 TO 49 DO jobs[i].work := Scaled(i) END;
	FOR i := 0 TO 49 DO job := jobs[i]; ASSERT(Gives(job.work, i) & (job.after = 0X)) END;
	ASSERT((jobs[1].work # jobs[2].work) & (job.work = jobs[49].work) & (job.work # NIL));
	Swap(work, jobs[7].work); ASSERT(Gives(work, 7) & Gives(jobs[7].work, 1));
	NEW(negator, 3); ASSERT(Gives(negator.own, -3) & (negator.own = negator.Do));
	again := negator.Init; again(4); ASSERT(Gives(negator.Do, -4));
	NEW(node); bump := node.Bump; bump; bump(); ASSERT(node.n = 2)
END Delegates.
