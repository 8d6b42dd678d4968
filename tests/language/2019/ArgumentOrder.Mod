(* test: run --dialect 2019 *)
(* A record, a fixed array or a delegate is passed with the value that it had before later arguments were evaluated. *)
MODULE ArgumentOrder;

TYPE
	Small = RECORD n: INTEGER END;
	Extended = RECORD (Small) more: INTEGER END;
	Large = ARRAY 100 OF INTEGER;
	Action = PROCEDURE {DELEGATE};

VAR small: Small; large: Large; action: Action; cell: POINTER TO Extended;

	PROCEDURE OfSmall(value: Small; other: INTEGER): INTEGER;
	BEGIN
		RETURN value.n
	END OfSmall;

	PROCEDURE OfLarge(value: Large; other: INTEGER): INTEGER;
	BEGIN
		RETURN value[99]
	END OfLarge;

	PROCEDURE IsSet(value: Action; other: INTEGER): BOOLEAN;
	BEGIN
		RETURN value # NIL
	END IsSet;

	PROCEDURE Next(VAR n: INTEGER): INTEGER;
	BEGIN
		INC(n);
		RETURN n
	END Next;

	PROCEDURE ChangeAll(): INTEGER;
	BEGIN
		INC(small.n); INC(large[99]); INC(cell.n); action := NIL;
		RETURN 0
	END ChangeAll;

	PROCEDURE Locals(VAR alias: Small);
	VAR passed, captured: ARRAY 2 OF Small;

		PROCEDURE Change(): INTEGER;
		BEGIN
			RETURN Next(captured[1].n)
		END Change;

	BEGIN
		ASSERT((OfSmall(passed[1], Next(passed[1].n)) = 0) & (passed[1].n = 1));
		ASSERT((OfSmall(captured[1], Change()) = 0) & (captured[1].n = 1));
		alias.n := 7; ASSERT(OfSmall(alias, ChangeAll()) = 7)
	END Locals;

	PROCEDURE Nothing;
	END Nothing;

BEGIN
	NEW(cell);
	ASSERT(OfSmall(small, ChangeAll()) = 0);
	ASSERT(OfLarge(large, ChangeAll()) = 1);
	ASSERT(OfSmall(cell^, ChangeAll()) = 2);
	action := Nothing; ASSERT(IsSet(action, ChangeAll()));
	Locals(small)
END ArgumentOrder.
