(* test: run *)
(* Operands and arguments are evaluated from left to right, and keep the value that they had then. *)
MODULE Order;

TYPE
	Pair = RECORD x, y: LONGINT END;
	Log = OBJECT
		VAR id: LONGINT;

		PROCEDURE Id(unused: LONGINT): LONGINT;
		BEGIN
			RETURN id
		END Id;
	END Log;

VAR trail, n: LONGINT; grid: POINTER TO ARRAY OF ARRAY OF LONGINT; set: SET; pair: Pair; log: Log;

	PROCEDURE Mark(digit: LONGINT): LONGINT;
	BEGIN
		trail := trail * 10 + digit;
		RETURN digit
	END Mark;

	PROCEDURE Seen(expected: LONGINT);
	BEGIN
		ASSERT(trail = expected);
		trail := 0
	END Seen;

	PROCEDURE Bump(VAR x: LONGINT): LONGINT;
	BEGIN
		INC(x);
		RETURN x
	END Bump;

	PROCEDURE Digits(a, b, c: LONGINT): LONGINT;
	BEGIN
		RETURN a * 100 + b * 10 + c
	END Digits;

	PROCEDURE Make(x: LONGINT): Pair;
		VAR result: Pair;
	BEGIN
		result.x := x;
		RETURN result
	END Make;

	PROCEDURE Join(a, b: Pair): LONGINT;
	BEGIN
		RETURN a.x * 10 + b.x
	END Join;

	PROCEDURE Replace(): LONGINT;
	BEGIN
		NEW(log); log.id := 2;
		RETURN 0
	END Replace;

	PROCEDURE Locals;
		VAR k: LONGINT;

		PROCEDURE Step(): LONGINT;
		BEGIN
			INC(k);
			RETURN k
		END Step;

	BEGIN
		k := 1; ASSERT(Digits(k, Step(), k) = 122); ASSERT(k + Step() * 10 + k * 100 = 332);
		k := 1; ASSERT(Digits(k, Bump(k), k) = 122)
	END Locals;

BEGIN
	n := Mark(1) + Mark(2) * Mark(3) - Mark(4) DIV Mark(5); Seen(12345);
	n := Digits(Mark(1), Digits(Mark(2), Mark(3), Mark(4)), Mark(5)); Seen(12345);
	ASSERT(Mark(2) > Mark(1)); Seen(21);
	NEW(grid, Mark(3), Mark(4)); Seen(34);
	n := grid[Mark(1), Mark(2)]; Seen(12);
	set := {Mark(1), Mark(2) .. Mark(3)}; Seen(123);
	ASSERT(Mark(1) IN {Mark(2), Mark(1)}); Seen(121);
	n := 1; ASSERT(Digits(n, Bump(n), n) = 122); ASSERT(n + Bump(n) = 5); Locals;
	ASSERT(Join(Make(1), Make(2)) = 12); ASSERT(Join(Make(Join(Make(0), Make(3))), Make(4)) = 34);
	NEW(log); log.id := 1; ASSERT(log.Id(Replace()) = 1); ASSERT(log.id = 2);
	pair.x := 1; pair := Make(Bump(pair.x)); ASSERT(pair.x = 2)
END Order.
