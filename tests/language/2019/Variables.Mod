(* test: run --dialect 2019 *)
(* Initializers of variables and fields, inference, VAR statements, default parameters, RESULT, NEW as an expression, IGNORE. *)
MODULE Variables;

TYPE
	Point = RECORD x := 3, y := 4: INTEGER END;
	Named = RECORD (Point) name := "origin": ARRAY 8 OF CHAR END;
	Segment = RECORD ends: ARRAY 2 OF Point END;
	Pair = RECORD first, second: INTEGER END;

	Account = OBJECT
		VAR balance := 100: INTEGER; serial: INTEGER; home: Point;

		PROCEDURE &Init(deposit := 1: INTEGER);
		BEGIN
			INC(balance, deposit); serial := Next()
		END Init;

		PROCEDURE Fee(percent := 10: INTEGER): INTEGER;
		BEGIN
			RETURN balance * percent DIV 100
		END Fee;
	END Account;

	Savings = OBJECT (Account)
		VAR rate := 2.5: REAL;
	END Savings;

VAR
	calls: INTEGER;
	first := Next(), second := Next() * 10: INTEGER;
	inferred := Swapped(Make(1, 2));
	global: Named;

	PROCEDURE Next(): INTEGER;
	BEGIN
		INC(calls);
		RETURN calls
	END Next;

	PROCEDURE Make(first, second: INTEGER): Pair;
	BEGIN
		RESULT.first := first; RESULT.second := second;
		RETURN RESULT
	END Make;

	PROCEDURE Swapped(CONST pair: Pair): Pair;
	BEGIN
		RESULT.first := pair.second; RESULT.second := pair.first;
		RETURN RESULT
	END Swapped;

	PROCEDURE Sum(n: INTEGER): INTEGER;
	BEGIN
		RESULT := n;
		IF n > 0 THEN INC(RESULT, Sum(n - 1)) END;
		RETURN RESULT
	END Sum;

	PROCEDURE Defaults(a: INTEGER; b := 2: SIGNED64; x := 0.5: REAL; CONST text := "abc": ARRAY OF CHAR; p := NIL: ANY): REAL;
	BEGIN
		ASSERT(p = NIL);
		RETURN a + b + x + LEN(text)
	END Defaults;

	PROCEDURE Locals(n: INTEGER);
		VAR twice := 2 * n; segment: Segment; i: SIZE;
	BEGIN
		ASSERT((twice = n + n) & (segment.ends[1].y = 4)); segment.ends[1].y := 0;
		FOR i := 1 TO 3 DO
			VAR fresh := 10: INTEGER;
			INC(fresh); ASSERT(fresh = 11)
		END;
		VAR pair := Make(n, 7), length := LEN(segment.ends);
		ASSERT((pair.second = 7) & (length = 2) & (fresh = 11));
		VAR point: Point;
		ASSERT(point.x = 3)
	END Locals;

	PROCEDURE Heap;
		VAR account: Account; points: POINTER TO ARRAY OF ARRAY OF Point; named: POINTER TO Named;
	BEGIN
		calls := 0;
		NEW(account); ASSERT((account.balance = 101) & (account.serial = 1) & (account.home.x = 3));
		account := NEW Savings(100); ASSERT((account.balance = 200) & (account.serial = 2) & (account(Savings).rate = 2.5));
		ASSERT((account.Fee() = 20) & (account.Fee(50) = 100));
		NEW(points, 2, 3); ASSERT(points[1, 2].y = 4);
		named := NEW Named; ASSERT((named.x = 3) & (named.name = "origin"));
		VAR boxed := NEW Make(5, 6);
		ASSERT(boxed.second = 6)
	END Heap;

BEGIN
	ASSERT((first = 1) & (second = 20) & (inferred.first = 2) & (global.y = 4) & (global.name = "origin"));
	inferred := Swapped(inferred); ASSERT((inferred.first = 1) & (inferred.second = 2));
	ASSERT((Sum(4) = 10) & (Swapped(Make(8, 9)).first = 9));
	ASSERT((Defaults(1) = 7.5) & (Defaults(1, 10) = 15.5) & (Defaults(1, 10, 1, "") = 13));
	Locals(1); Locals(2); Heap;
	IGNORE Next(); IGNORE Make(Next(), 0); ASSERT(calls = 4)
END Variables.
