(** The dining philosophers. Each takes both forks in one step, so they cannot deadlock.

	aoc run examples/Philosophers.Mod *)
MODULE Philosophers;

IMPORT Out;

CONST Seats = 5; Meals = 1000;

TYPE
	Table = OBJECT
		VAR taken: SET; eaten: ARRAY Seats OF LONGINT;

		PROCEDURE Take(forks: SET);
		BEGIN {EXCLUSIVE}
			AWAIT(taken * forks = {});
			taken := taken + forks
		END Take;

		PROCEDURE PutBack(forks: SET; seat: LONGINT);
		BEGIN {EXCLUSIVE}
			taken := taken - forks;
			INC(eaten[seat])
		END PutBack;

		PROCEDURE AwaitSated(seat: LONGINT);
		BEGIN {EXCLUSIVE}
			AWAIT(eaten[seat] = Meals)
		END AwaitSated;
	END Table;

	Philosopher = OBJECT
		VAR seat, right, meal: LONGINT;

		PROCEDURE &Init(seat: LONGINT);
		BEGIN
			SELF.seat := seat;
			right := (seat + 1) MOD Seats
		END Init;

	BEGIN {ACTIVE}
		FOR meal := 1 TO Meals DO
			table.Take({seat, right});
			INC(uses[seat]);
			INC(uses[right]);
			table.PutBack({seat, right}, seat)
		END
	END Philosopher;

VAR
	table: Table;
	uses: ARRAY Seats OF LONGINT; (* only the holder of a fork touches its count *)
	philosopher: Philosopher;
	seat: LONGINT;

BEGIN
	NEW(table);
	FOR seat := 0 TO Seats - 1 DO NEW(philosopher, seat) END;
	FOR seat := 0 TO Seats - 1 DO table.AwaitSated(seat) END;
	FOR seat := 0 TO Seats - 1 DO
		Out.String("seat "); Out.Int(seat, 0);
		Out.String(": "); Out.Int(table.eaten[seat], 0);
		Out.String(" meals, fork used "); Out.Int(uses[seat], 0);
		Out.String(" times"); Out.Ln
	END
END Philosophers.
