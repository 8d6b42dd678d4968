(* test: run *)
(* Objects survive that only a VAR parameter into their middle, a delegate or their own activity holds. *)
MODULE Roots;

IMPORT Out, Runtime;

TYPE
	Numbers = POINTER TO ARRAY OF LONGINT;

	Thing = OBJECT
	VAR numbers: Numbers;

		PROCEDURE &Init(number: LONGINT);
		BEGIN
			NEW(numbers, 10);
			numbers[9] := number
		END Init;

		PROCEDURE Print;
		BEGIN
			Out.Int(numbers[9], 2)
		END Print;
	END Thing;

	Loner = OBJECT (Thing)
	BEGIN {ACTIVE}
		Churn;
		Print
	END Loner;

VAR
	numbers: Numbers;
	thing: Thing;
	loner: Loner;
	print: PROCEDURE {DELEGATE};

	(* Collects, and reuses whatever that has freed. *)
	PROCEDURE Churn;
	VAR
		thing: Thing;
		numbers: Numbers;
		i: LONGINT;
	BEGIN
		Runtime.Collect;
		FOR i := 1 TO 2000 DO NEW(thing, -1) END;
		FOR i := 1 TO 5 DO NEW(numbers, 100000) END
	END Churn;

	PROCEDURE Hold(VAR number: LONGINT; value: LONGINT);
	BEGIN
		number := value;
		numbers := NIL;
		Churn;
		Out.Int(number, 2)
	END Hold;

BEGIN
	NEW(numbers, 10);
	Hold(numbers[5], 1);
	NEW(numbers, 100000);
	Hold(numbers[99999], 2);
	NEW(thing, 3);
	print := thing.Print;
	thing := NIL;
	Churn;
	print;
	NEW(loner, 4);
	loner := NIL;
	Churn
END Roots.
