(* test: run --dialect 2019 *)
(* FINALLY runs after a trap and at the end of the body, and RETURN skips it. A handled trap leaves the status 0. *)
MODULE Finally;

TYPE
	Pair = RECORD a, b: INTEGER END;

	Safe = OBJECT
		VAR opened: INTEGER;

		PROCEDURE Open(fail: BOOLEAN): INTEGER;
		BEGIN {EXCLUSIVE}
			INC(opened); ASSERT(~fail);
			RETURN opened
		END Open;

		PROCEDURE Try(fail: BOOLEAN): INTEGER;
		BEGIN {EXCLUSIVE}
			ASSERT(~fail);
			RETURN 0
		FINALLY
			(* This part belongs to the block, so it has the monitor. *)
			AWAIT(opened > 0); INC(opened);
			RETURN -opened
		END Try;

		(* A trap that is handled further in leaves this block's monitor held. *)
		PROCEDURE Hold(other: Safe);
		BEGIN {EXCLUSIVE}
			ASSERT(Guarded(other) = -1); AWAIT(opened > 0)
		END Hold;
	END Safe;

VAR trail: INTEGER; safe, other: Safe; pair: Pair;

	PROCEDURE Guarded(safe: Safe): INTEGER;
	BEGIN
		RETURN safe.Open(TRUE)
	FINALLY
		RETURN -1
	END Guarded;

	PROCEDURE Ways(way: INTEGER);
	BEGIN
		trail := 1;
		IF way = 1 THEN RETURN ELSIF way = 2 THEN HALT(100) END; (* STDERR HALT(100) *)
		trail := 2
	FINALLY
		trail := trail * 10
	END Ways;

	(* Locals and parameters have the values of the moment of the trap. *)
	PROCEDURE Progress(VAR a: ARRAY OF INTEGER; limit: SIZE; text: ARRAY OF CHAR): Pair;
		VAR i: SIZE; sum: REAL; node: POINTER TO Pair;
	BEGIN
		text[0] := "T";
		LOOP NEW(node); node.a := INTEGER(i); sum := sum + 0.5; DEC(limit); a[i] := 7; INC(i) END
	FINALLY
		ASSERT((i = LEN(a)) & (sum = (i + 1) / 2) & (limit = 99 - i) & (text = "Text") & (a[i - 1] = 7));
		RETURN node^
	END Progress;

	PROCEDURE Caller(k: INTEGER; x: REAL): REAL;
		VAR a: ARRAY 5 OF INTEGER; i: INTEGER; total: REAL;
	BEGIN
		FOR i := 1 TO 3 DO total := total + x * i + Progress(a, 100, "text").a * k END;
		RETURN total
	END Caller;

	PROCEDURE Nested(depth: INTEGER): INTEGER;
		VAR mine := depth;

		PROCEDURE Fail;
		BEGIN
			INC(mine, 10); ASSERT(ODD(depth))
		END Fail;

	BEGIN
		IF depth > 0 THEN mine := Nested(depth - 1) END;
		Fail;
		RETURN mine
	FINALLY
		RETURN mine + 100
	END Nested;

	PROCEDURE Half(): Pair;
	BEGIN
		RESULT.a := 50; HALT(101)
	END Half;

	PROCEDURE Assign;
	BEGIN
		pair.a := 1; pair := Half()
	FINALLY
	END Assign;

BEGIN
	Ways(0); ASSERT(trail = 20); Ways(1); ASSERT(trail = 1); Ways(2); ASSERT(trail = 10);
	ASSERT(Caller(2, 1.5) = 39); ASSERT(Nested(2) = 230); Assign; ASSERT(pair.a = 1);
	NEW(safe); NEW(other);
	ASSERT((Guarded(safe) = -1) & (safe.Open(FALSE) = 2) & (safe.Try(FALSE) = 0) & (safe.Try(TRUE) = -3));
	safe.Hold(other); ASSERT(other.Open(FALSE) = 2)
END Finally.
