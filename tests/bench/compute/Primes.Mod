(* The sieve of Eratosthenes in a module's body, where even the counters are module variables. *)
MODULE Primes;

IMPORT Out;

CONST Limit = 500000; Rounds = 500;

VAR
	isPrime: ARRAY Limit + 1 OF BOOLEAN;
	round, i, multiple, count: LONGINT;

BEGIN
	FOR round := 1 TO Rounds DO
		FOR i := 2 TO Limit DO isPrime[i] := TRUE END;
		i := 2;
		WHILE i * i <= Limit DO
			IF isPrime[i] THEN
				multiple := i * i;
				WHILE multiple <= Limit DO isPrime[multiple] := FALSE; INC(multiple, i) END
			END;
			INC(i)
		END;
		FOR i := round TO Limit DO
			IF isPrime[i] THEN INC(count) END
		END
	END;
	Out.Int(count, 0); Out.Ln
END Primes.
