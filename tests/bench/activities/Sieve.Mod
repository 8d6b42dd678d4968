(* The prime sieve as a pipeline with one activity for each of the first 5000 primes. *)
MODULE Sieve;

IMPORT Out, Parts;

CONST
	Limit = 48611;
	Capacity = 16;
	End = 0;

TYPE
	Stage = OBJECT
	VAR
		input: Parts.Buffer;

		PROCEDURE &Init;
		BEGIN
			NEW(input, Capacity)
		END Init;

		PROCEDURE Filter(prime: LONGINT);
		VAR
			next: Stage;
			number: LONGINT;
		BEGIN
			INC(count);
			largest := prime;
			NEW(next);
			REPEAT
				number := input.Get();
				IF (number = End) OR (number MOD prime # 0) THEN next.input.Put(number) END
			UNTIL number = End
		END Filter;

		PROCEDURE Run;
		VAR prime: LONGINT;
		BEGIN
			prime := input.Get();
			IF prime = End THEN finished.Put(End) ELSE Filter(prime) END
		END Run;

	BEGIN {ACTIVE}
		Run
	END Stage;

VAR
	first: Stage;
	finished: Parts.Buffer;
	number, count, largest: LONGINT;

BEGIN
	NEW(finished, 1);
	NEW(first);
	FOR number := 2 TO Limit DO first.input.Put(number) END;
	first.input.Put(End);
	number := finished.Get();
	Out.Int(count, 0);
	Out.Char(" ");
	Out.Int(largest, 0);
	Out.Ln
END Sieve.
