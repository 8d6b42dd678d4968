(* test: run *)
(* A load that the program never makes does not move ahead of its loop, where it would fault. *)
MODULE EarlyLoads;

IMPORT Hide;

CONST Far = 100000000;

TYPE
	Small = RECORD near: LONGINT END;
	Large = RECORD (Small) gap: ARRAY Far OF LONGINT; far: LONGINT END;
	Vector = POINTER TO ARRAY OF LONGINT;

	Plain = OBJECT
		PROCEDURE Fill(n: LONGINT);
		VAR i: LONGINT;
		BEGIN
			FOR i := 0 TO n - 1 DO
				IF SELF IS Huge THEN a[i] := SELF(Huge).far ELSE a[i] := 2 END
			END
		END Fill;
	END Plain;

	Huge = OBJECT (Plain) VAR gap: ARRAY Far OF LONGINT; far: LONGINT END Huge;

VAR
	a: ARRAY 10 OF LONGINT;
	small: Small; plain*: Plain; absent*: Vector;
	fill*: PROCEDURE (VAR r: Small; n: LONGINT);

	PROCEDURE ConstantIndex*(n: LONGINT);
	VAR i, k: LONGINT;
	BEGIN
		k := Far; i := 0;
		LOOP
			IF i >= n THEN EXIT END;
			INC(a[k]); INC(i)
		END
	END ConstantIndex;

	PROCEDURE FieldOfExtension(VAR r: Small; n: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO n - 1 DO
			IF r IS Large THEN a[i] := r(Large).far ELSE a[i] := 1 END
		END
	END FieldOfExtension;

	PROCEDURE UnusedOperands*(v: Vector; k, divisor, from: LONGINT): LONGINT;
	VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO
			IF i >= from THEN INC(sum, v[0] + a[k] + from DIV divisor) END;
			IF v # NIL THEN INC(sum, v[0]) END;
			INC(sum, a[i])
		END;
		RETURN sum
	END UnusedOperands;

	(* A module's body is optimised less than a procedure. *)
	PROCEDURE Check*;
	BEGIN
		ConstantIndex(Hide.Number(0));
		fill := FieldOfExtension;
		IF Hide.Number(0) # 0 THEN fill := NIL END;
		fill(small, 10); ASSERT(a[9] = 1);
		NEW(plain); plain.Fill(Hide.Number(10)); ASSERT(a[9] = 2);
		ASSERT(UnusedOperands(absent, Hide.Number(Far), Hide.Number(0), Hide.Number(10)) = 20)
	END Check;

BEGIN
	Check
END EarlyLoads.
