(** Counts the primes below a million with eight activities, on all cores. *)
MODULE Primes;

IMPORT Out;

TYPE
	Counter = OBJECT
		VAR n, end, d, count: LONGINT;

		PROCEDURE &Init(from, to: LONGINT);
		BEGIN
			n := from; end := to
		END Init;

		PROCEDURE Result(): LONGINT;
		BEGIN {EXCLUSIVE}
			AWAIT(n = end);
			RETURN count
		END Result;

	BEGIN {ACTIVE, EXCLUSIVE} (* runs beside the code that called NEW *)
		WHILE n < end DO
			d := 2;
			WHILE (d * d <= n) & (n MOD d # 0) DO INC(d) END;
			IF (n > 1) & (d * d > n) THEN INC(count) END;
			INC(n)
		END
	END Counter;

VAR counters: ARRAY 8 OF Counter; i, total: LONGINT;

BEGIN
	FOR i := 0 TO 7 DO NEW(counters[i], i * 125000, (i + 1) * 125000) END;
	FOR i := 0 TO 7 DO INC(total, counters[i].Result()) END;
	Out.Int(total, 0); Out.String(" primes below a million"); Out.Ln
END Primes.
