(* test: run *)
(* An AWAIT condition is evaluated by other activities, and still sees everything in the waiter's scope. *)
MODULE Conditions;

CONST Rounds = 13;

TYPE
	Limit = RECORD END;
	Exact = RECORD (Limit) value: LONGINT END;
	Test = PROCEDURE {DELEGATE} (n: LONGINT): BOOLEAN;
	Base = OBJECT VAR step: LONGINT END Base;

	(* It moves one step on whenever a waiter asks for it. *)
	Stage = OBJECT (Base)
		VAR asked: BOOLEAN; word: ARRAY 4 OF CHAR; seen: SET; level: LONGREAL; link: Base;

		PROCEDURE Reached(n: LONGINT): BOOLEAN;
		BEGIN
			RETURN step = n
		END Reached;

		PROCEDURE Within(n: LONGINT);
		BEGIN
			asked := TRUE; AWAIT(step = n)
		END Within;

		PROCEDURE Walk(text: ARRAY OF CHAR; VAR alias: LONGINT; VAR limit: Limit; table: ARRAY OF ARRAY OF SHORTINT; test: Test);
			VAR i: SHORTINT; x: REAL; pair: Exact; looks: LONGINT; other: Base;

			PROCEDURE Look(): BOOLEAN;
			BEGIN
				INC(looks);
				RETURN step = 7
			END Look;

			PROCEDURE Nested(n: LONGINT);
				PROCEDURE Deeper;
				BEGIN
					asked := TRUE; AWAIT((step = n) & (text[0] = "b") & (looks > 0))
				END Deeper;
			BEGIN
				Deeper
			END Nested;

		BEGIN {EXCLUSIVE}
			asked := TRUE; AWAIT(word = text); ASSERT(step = 1);
			asked := TRUE; AWAIT(alias = 2); ASSERT(step = 2);
			asked := TRUE; AWAIT((limit IS Exact) & (limit(Exact).value = step)); ASSERT(step = 3);
			asked := TRUE; i := 1; AWAIT(table[i, LEN(table, 1) - 1] IN seen); ASSERT(step = 4);
			asked := TRUE; x := 2.25; AWAIT(level > x); ASSERT(step = 5);
			asked := TRUE; AWAIT(test(6)); ASSERT(step = 6);
			asked := TRUE; AWAIT(Look()); ASSERT((step = 7) & (looks >= 2));
			Nested(8); Within(9); ASSERT(step = 9);
			other := SELF;
			WITH other: Stage DO asked := TRUE; AWAIT(other.level = 5) END;
			FOR i := 11 TO 12 DO pair.value := i; asked := TRUE; AWAIT(SELF.Reached(pair.value)); ASSERT(step = i) END;
			asked := TRUE; AWAIT((link # NIL) & (link.step = Rounds))
		END Walk;

	BEGIN {ACTIVE, EXCLUSIVE}
		REPEAT
			AWAIT(asked); asked := FALSE;
			INC(step); word[0] := CHR(ORD("a") + step); INCL(seen, step); level := step / 2
		UNTIL step = Rounds;
		link := SELF
	END Stage;

VAR stage: Stage; exact: Exact; table: ARRAY 2, 3 OF SHORTINT;

BEGIN
	NEW(stage); exact.value := 3; table[1, 2] := 4;
	stage.Walk("b", stage.step, exact, table, stage.Reached);
	ASSERT(stage.step = Rounds)
END Conditions.
