(** A sieve that grows one activity for each prime that it finds.

	aoc run examples/Pipeline.Mod

The stages have no shutdown code: the program ends when all of them wait for a number that cannot come. *)
MODULE Pipeline;

IMPORT Out;

CONST Limit = 100;

TYPE
	(* Prints its prime, and passes on the numbers that the prime does not divide. *)
	Stage = OBJECT
		VAR
			prime: LONGINT;
			offer: LONGINT; (* 0 while there is none *)
			next: Stage;

		PROCEDURE &Init(prime: LONGINT);
		BEGIN
			SELF.prime := prime;
			Out.Int(prime, 0);
			Out.Ln
		END Init;

		PROCEDURE Offer(n: LONGINT);
		BEGIN {EXCLUSIVE}
			AWAIT(offer = 0);
			offer := n
		END Offer;

		PROCEDURE Take(): LONGINT;
			VAR n: LONGINT;
		BEGIN {EXCLUSIVE}
			AWAIT(offer # 0);
			n := offer;
			offer := 0;
			RETURN n
		END Take;

		PROCEDURE Sift(n: LONGINT);
		BEGIN
			IF n MOD prime # 0 THEN
				IF next = NIL THEN NEW(next, n) ELSE next.Offer(n) END
			END
		END Sift;

	BEGIN {ACTIVE}
		LOOP Sift(Take()) END
	END Stage;

VAR first: Stage; n: LONGINT;

BEGIN
	NEW(first, 2);
	FOR n := 3 TO Limit DO first.Offer(n) END
END Pipeline.
