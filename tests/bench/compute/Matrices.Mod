(* Matrix product and Gaussian elimination over two-dimensional open arrays. *)
MODULE Matrices;

IMPORT Inputs, Out;

TYPE Matrix = POINTER TO ARRAY OF ARRAY OF LONGREAL;

PROCEDURE Fill(VAR a: ARRAY OF ARRAY OF LONGREAL);
VAR i, j: LONGINT;
BEGIN
	FOR i := 0 TO LEN(a, 0) - 1 DO
		FOR j := 0 TO LEN(a, 1) - 1 DO a[i, j] := (Inputs.Below(2001) - 1000) / 1000.0D0 END
	END
END Fill;

PROCEDURE Multiply(VAR a, b, c: ARRAY OF ARRAY OF LONGREAL);
VAR i, j, k: LONGINT; sum: LONGREAL;
BEGIN
	FOR i := 0 TO LEN(a, 0) - 1 DO
		FOR j := 0 TO LEN(b, 1) - 1 DO
			sum := 0;
			FOR k := 0 TO LEN(a, 1) - 1 DO sum := sum + a[i, k] * b[k, j] END;
			c[i, j] := sum
		END
	END
END Multiply;

(* Leaves a in upper triangular form. *)
PROCEDURE Eliminate(a: Matrix; n: LONGINT);
VAR i, j, k, pivot: LONGINT; t: LONGREAL;
BEGIN
	FOR k := 0 TO n - 2 DO
		pivot := k;
		FOR i := k + 1 TO n - 1 DO
			IF ABS(a[i, k]) > ABS(a[pivot, k]) THEN pivot := i END
		END;
		FOR j := k TO n - 1 DO t := a[k, j]; a[k, j] := a[pivot, j]; a[pivot, j] := t END;
		FOR i := k + 1 TO n - 1 DO
			t := a[i, k] / a[k, k];
			FOR j := k TO n - 1 DO a[i, j] := a[i, j] - t * a[k, j] END
		END
	END
END Eliminate;

PROCEDURE Run(n: LONGINT);
VAR a, b, c: Matrix; i: LONGINT; trace: LONGREAL;
BEGIN
	NEW(a, n, n); NEW(b, n, n); NEW(c, n, n);
	Fill(a^); Fill(b^);
	Multiply(a^, b^, c^);
	Eliminate(c, n);
	trace := 0;
	FOR i := 0 TO n - 1 DO trace := trace + ABS(c[i, i]) END;
	Out.Int(ENTIER(trace * 100), 0); Out.Ln
END Run;

VAR n: LONGINT;

BEGIN
	FOR n := 201 TO 301 BY 4 DO Run(n) END
END Matrices.
