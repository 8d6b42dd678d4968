(* test: run *)
(*$ dialect 2019 *)
MODULE Worker;

IMPORT Shapes;

TYPE
	Adder = OBJECT (Shapes.Shape)
	VAR
		total: INTEGER;
		done: BOOLEAN;
		numbers: ARRAY 3 OF INTEGER;
		name: ARRAY 6 OF CHAR;

		PROCEDURE Add(CONST values: ARRAY OF INTEGER; scale: INTEGER);
		VAR i: SIZE;
		BEGIN
			FOR i := 0 TO LEN(values) - 1 DO (* loop *)
				IF ODD(values[i]) THEN (* test *)
					total := total + scale * values[i] (* odd *)
				ELSE
					total := total + Shapes.Twice(values[i]) (* even *)
				END
			END
		END Add; (* added *)

		PROCEDURE Await(): INTEGER;
		BEGIN {EXCLUSIVE}
			AWAIT(done);
			RETURN total
		END Await;

	BEGIN {ACTIVE}
		x := 1; y := 2; name := "adder";
		numbers[0] := 3; numbers[1] := 4; numbers[2] := 5;
		Add(numbers, 10); (* call *)
		BEGIN {EXCLUSIVE} (* finish *)
			done := TRUE
		END
	END Adder;

VAR adder: Adder;

BEGIN
	NEW(adder);
	ASSERT(adder.Await() = 88)
END Worker.
