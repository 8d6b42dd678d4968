(* test: run *)
(* Integers and reals in registers survive preemption and collections. *)
MODULE Registers;

IMPORT Out, Runtime;

TYPE
	Counter = OBJECT
		PROCEDURE Count;
		VAR
			a, b, c, d, e, f: HUGEINT;
			x, y, z: LONGREAL;
		BEGIN
			REPEAT
				INC(a); INC(b, 2); INC(c, 3); d := d + a; e := e + b; f := f + c;
				x := x + 1; y := y + 2; z := z + 0.5
			UNTIL done;
			ASSERT((b = 2 * a) & (c = 3 * a) & (e = 2 * d) & (f = 3 * d) & (x = a) & (y = b) & (2 * z = x))
		END Count;

	BEGIN {ACTIVE}
		Count
	END Counter;

VAR
	counter: Counter;
	done: BOOLEAN;
	i: LONGINT;

BEGIN
	FOR i := 1 TO 5 DO NEW(counter) END;
	FOR i := 1 TO 10 DO
		Runtime.Sleep(2000000);
		Runtime.Collect
	END;
	done := TRUE;
	Out.String("intact")
END Registers.
