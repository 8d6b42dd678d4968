(* test: run --dialect 2019 *)
(* Indices that only look as if they were in range. Each way must trap, after the stores that come before it. *)
MODULE Ranges;

TYPE Buffer = POINTER TO ARRAY OF INTEGER;

VAR shared: Buffer; way, survived, stores, global: INTEGER; fixed: ARRAY 200 OF INTEGER;

	PROCEDURE Shrink;
	BEGIN
		NEW(shared, 1)
	END Shrink;

	PROCEDURE Raise(VAR n: INTEGER);
	BEGIN
		INC(n, 1000)
	END Raise;

	PROCEDURE Try(VAR a, b: ARRAY OF INTEGER; VAR alias: INTEGER; VAR pointer: Buffer; large: INTEGER; wide: SIGNED64);
		VAR i, k: INTEGER; n: SIZE; small: SIGNED8; byte: UNSIGNED8; u: UNSIGNED32;
	BEGIN
		CASE way OF
			0: IF large + 1 < LEN(a) THEN a[large + 1] := 1 END (* TRAP index *)
		|	1: IF (large >= 0) & (large + 2 < LEN(a)) THEN a[large] := 1 END (* TRAP index *)
		|	2: IF (SIGNED32(wide) >= 0) & (SIGNED32(wide) < LEN(a)) THEN a[wide] := 1 END (* TRAP index *)
		|	3: FOR n := 0 TO LEN(a) - 1 DO b[n] := 1; INC(stores) END (* TRAP index *)
		|	4: FOR n := 0 TO LEN(a) - 1 DO a[n] := a[n + 1] + 1; INC(stores) END (* TRAP index *)
		|	5: FOR n := LEN(a) - 1 TO 0 BY -1 DO a[n - 1] := 2; INC(stores) END (* TRAP index *)
		|	6: FOR n := 0 TO LEN(shared) - 1 DO shared[n] := 1; Shrink; INC(stores) END (* TRAP index *)
		|	7: FOR n := 0 TO LEN(shared) - 1 DO shared[n] := 1; NEW(pointer, 2); INC(stores) END (* TRAP index *)
		|	8: FOR global := 0 TO 9 DO INC(alias, 1000); a[global] := 1 END (* TRAP index *)
		|	9: FOR i := 0 TO 9 DO Raise(i); a[i] := 1 END (* TRAP index *)
		|	10: small := 100; WHILE small < LEN(fixed) DO fixed[small] := 1; INC(small, 10); INC(stores) END (* TRAP index *)
		|	11: i := 1; WHILE i < LEN(a) DO a[i] := 1; INC(i, large); INC(stores) END (* TRAP index *)
		|	12: a[ABS(large + 1) DIV 0x10000000] := 1 (* TRAP index *)
		|	13: IF large * 2 < LEN(a) THEN a[large * 2 DIV 2] := 1 END (* TRAP index *)
		|	14: byte := UNSIGNED8(large); fixed[byte] := 1 (* TRAP index *)
		|	15: u := large; u := u * 2; IF SIGNED32(u) < LEN(a) THEN a[u] := 1 END (* TRAP index *)
		|	16: fixed[large MOD 256] := 1 (* TRAP index *)
		|	17: FOR i := 0 TO 14 DO FOR k := 0 TO 14 DO fixed[i * 15 + k] := 3; INC(stores) END END (* TRAP index *)
		|	18: i := 0; REPEAT a[i] := 4; INC(i, 3); INC(stores) UNTIL i = LEN(a) (* TRAP index *)
		|	19: FOR small := 0 TO 100 DO fixed[small * 2] := 5; INC(stores) END (* TRAP index *)
		|	20: FOR n := 0 TO LEN(a) - 1 DO a[n] := 100 DIV INTEGER(7 - n); INC(stores) END (* TRAP division by zero *)
		|	21: FOR n := 0 TO LEN(a) - 1 DO INC(stores); shared[0] := 1; pointer := NIL END (* TRAP NIL access *)
		|	22: u := 5; WHILE u >= 0 DO a[u] := 6; DEC(u); INC(stores) END (* TRAP index *)
		END;
		INC(survived)
	FINALLY
	END Try;

	PROCEDURE Expect(number, count: INTEGER);
		VAR a: ARRAY 100 OF INTEGER; b: ARRAY 37 OF INTEGER;
	BEGIN
		way := number; stores := 0; NEW(shared, 10);
		Try(a, b, global, shared, MAX(INTEGER), 0x100000005);
		ASSERT((survived = 0) & (stores = count))
	END Expect;

BEGIN
	Expect(0, 0); Expect(1, 0); Expect(2, 0); Expect(3, 37); Expect(4, 99); Expect(5, 99); Expect(6, 1); Expect(7, 2);
	Expect(8, 0); Expect(9, 0); Expect(10, 3); Expect(11, 1); Expect(12, 0); Expect(13, 0); Expect(14, 0); Expect(15, 0);
	Expect(16, 0); Expect(17, 200); Expect(18, 34); Expect(19, 64); Expect(20, 7); Expect(21, 2); Expect(22, 6);
	shared[stores + 4] := 0 (* TRAP index *)
END Ranges.
