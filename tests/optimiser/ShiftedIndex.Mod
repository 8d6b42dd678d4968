(* test: run --dialect 2019 *)
(* An array that only the address of an element holds survives, also where a constant in the index
	would lead far outside it. *)
MODULE ShiftedIndex;

CONST Shift = 60000; Cells = 100;

TYPE
	Vector = POINTER TO ARRAY Cells OF SIGNED64;
	Matrix = POINTER TO ARRAY 10, Cells DIV 10 OF SIGNED64;
	Records = POINTER TO ARRAY Cells DIV 5 OF RECORD values: ARRAY 5 OF SIGNED64 END;
	Bytes = POINTER TO ARRAY 8 * Cells OF SIGNED8;
	Wide = POINTER TO ARRAY 2 OF RECORD first: SIGNED64; rest: ARRAY 5000 OF SIGNED64 END;

VAR
	junk*: Vector; wideJunk*: Wide;
	churn*: PROCEDURE;
	step*: PROCEDURE (VAR cell: SIGNED64): SIGNED64;
	cases*: ARRAY 7 OF PROCEDURE (i, j: SIZE): SIGNED64;

	(* Collects, and overwrites the cells that have become free. *)
	PROCEDURE Churn;
	VAR i, j: SIZE;
	BEGIN
		FOR i := 1 TO 30000 DO
			NEW(junk);
			FOR j := 0 TO Cells - 1 DO junk[j] := -1 END
		END;
		FOR i := 1 TO 500 DO NEW(wideJunk); wideJunk[1].first := -1 END
	END Churn;

	PROCEDURE Step(VAR cell: SIGNED64): SIGNED64;
	BEGIN
		INC(cell, 5);
		RETURN cell
	END Step;

	PROCEDURE Element(i, j: SIZE): SIGNED64;
	VAR v: Vector;
	BEGIN
		NEW(v); v[i - Shift] := 10; churn;
		RETURN v[i - Shift]
	END Element;

	PROCEDURE Row(i, j: SIZE): SIGNED64;
	VAR m: Matrix;
	BEGIN
		NEW(m); m[i - Shift, j] := 10; churn;
		RETURN m[i - Shift, j]
	END Row;

	PROCEDURE Field(i, j: SIZE): SIGNED64;
	VAR r: Records;
	BEGIN
		NEW(r); r[i - Shift].values[j] := 10; churn;
		RETURN r[i - Shift].values[j]
	END Field;

	PROCEDURE Passed(i, j: SIZE): SIGNED64;
	VAR v: Vector;
	BEGIN
		NEW(v); IGNORE step(v[i - Shift]); churn;
		RETURN step(v[i - Shift])
	END Passed;

	(* The address is a difference, which no addressing mode takes apart. *)
	PROCEDURE Negated(i, j: SIZE): SIGNED64;
	VAR b: Bytes;
	BEGIN
		NEW(b); b[-i + Shift + 6] := 10; churn;
		RETURN b[-i + Shift + 6]
	END Negated;

	PROCEDURE NegatedInLoop(i, j: SIZE): SIGNED64;
	VAR b: Bytes;
	BEGIN
		NEW(b);
		REPEAT INC(b[-i + Shift + 6], 5); churn; DEC(j) UNTIL j = 0;
		RETURN b[-i + Shift + 6]
	END NegatedInLoop;

	(* The constant comes to more bytes than an instruction can hold. *)
	PROCEDURE FarOff(i, j: SIZE): SIGNED64;
	VAR w: Wide;
	BEGIN
		NEW(w); w[i - Shift - 2].first := 10; churn;
		RETURN w[i - Shift - 2].first
	END FarOff;

VAR k: SIZE;

BEGIN
	churn := Churn; step := Step;
	cases[0] := Element; cases[1] := Row; cases[2] := Field; cases[3] := Passed;
	cases[4] := Negated; cases[5] := NegatedInLoop; cases[6] := FarOff;
	FOR k := 0 TO LEN(cases) - 1 DO ASSERT(cases[k](Shift + 3, 2) = 10) END
END ShiftedIndex.
