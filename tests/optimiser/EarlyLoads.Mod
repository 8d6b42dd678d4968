(* test: run *)
(* A load that the program never makes does not move ahead of its loop, where it would fault. *)
MODULE EarlyLoads;

IMPORT Hide;

CONST Far = 100000000;

TYPE
	Small = RECORD near: LONGINT END;
	Large = RECORD (Small) gap: ARRAY Far OF LONGINT; far: LONGINT END;
	Vector = POINTER TO ARRAY OF LONGINT;
	Cell = POINTER TO Small;
	Named = POINTER {UNSAFE} TO RECORD name: ARRAY 8 OF CHAR END;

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
	noCell*: Cell; noName*: Named;
	twice*: PROCEDURE (cell: Cell; n: LONGINT);
	unsafe*: PROCEDURE (named: Named; n: LONGINT): BOOLEAN;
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

	(* Each way to the load has a test of its own. *)
	PROCEDURE Either(i: LONGINT; odd, even: Cell): LONGINT;
	VAR chosen: Cell;
	BEGIN
		IF ODD(i) THEN
			IF odd = NIL THEN RETURN 3 END;
			chosen := odd
		ELSE
			IF even = NIL THEN RETURN 4 END;
			chosen := even
		END;
		RETURN chosen.near
	END Either;

	PROCEDURE TestedTwice(cell: Cell; n: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO n - 1 DO a[i] := Either(i, cell, cell) END
	END TestedTwice;

	PROCEDURE UnsafeString(named: Named; n: LONGINT): BOOLEAN;
	VAR i: LONGINT; isEmpty: BOOLEAN;
	BEGIN
		FOR i := 0 TO n - 1 DO
			IF a[i] < 0 THEN isEmpty := named.name = "" END
		END;
		RETURN isEmpty
	END UnsafeString;

	PROCEDURE Read(VAR x: LONGINT): LONGINT;
	BEGIN
		RETURN x
	END Read;

	PROCEDURE FieldByReference(VAR r: Small; n: LONGINT);
	VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO n - 1 DO
			INC(sum, a[i]);
			IF r IS Large THEN INC(sum, Read(r(Large).far)) END
		END;
		r.near := sum
	END FieldByReference;

	PROCEDURE Last(VAR r: Small): LONGINT;
	BEGIN
		IF r IS Large THEN RETURN r(Large).gap[Far - 1] END;
		RETURN 1
	END Last;

	PROCEDURE ElementOfExtension*(n: LONGINT): LONGINT;
	VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO n - 1 DO INC(sum, a[i] + Last(small)) END;
		RETURN sum
	END ElementOfExtension;

	(* A module's body is optimised less than a procedure. *)
	PROCEDURE Check*;
	BEGIN
		ConstantIndex(Hide.Number(0));
		fill := FieldOfExtension;
		IF Hide.Number(0) # 0 THEN fill := NIL END;
		fill(small, 10); ASSERT(a[9] = 1);
		NEW(plain); plain.Fill(Hide.Number(10)); ASSERT(a[9] = 2);
		ASSERT(UnusedOperands(absent, Hide.Number(Far), Hide.Number(0), Hide.Number(10)) = 20);
		twice(noCell, 10); ASSERT((a[8] = 4) & (a[9] = 3));
		ASSERT(~unsafe(noName, 10));
		fill := FieldByReference;
		IF Hide.Number(0) # 0 THEN fill := NIL END;
		fill(small, 10); ASSERT(small.near = 35);
		ASSERT(ElementOfExtension(Hide.Number(10)) = 45)
	END Check;

BEGIN
	twice := TestedTwice; unsafe := UnsafeString;
	IF Hide.Number(0) # 0 THEN twice := NIL; unsafe := NIL END;
	Check
END EarlyLoads.
