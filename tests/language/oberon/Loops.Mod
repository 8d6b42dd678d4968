(* test: run *)
(* Loops over arrays give the same results at every length, and when their arrays overlap. *)
MODULE Loops;

IMPORT SYSTEM;

CONST Most = 40;

TYPE
	Base = RECORD n: LONGINT END;
	Extended = RECORD (Base) m: LONGINT END;
	Cell = POINTER TO Extended;

VAR
	words, others: POINTER TO ARRAY OF LONGINT; reals: POINTER TO ARRAY OF REAL; bytes: POINTER TO ARRAY OF SHORTINT;
	length, i, total: LONGINT; grid: ARRAY 5, 5 OF LONGINT; cell: Cell; base: POINTER TO Base;

	PROCEDURE Add(VAR to, a, b: ARRAY OF LONGINT; shift: LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := shift TO LEN(to) - 1 DO to[i] := a[i - shift] + b[i] END
	END Add;

	PROCEDURE Scale(VAR a: ARRAY OF LONGINT; VAR by: LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO a[i] := a[i] * by END
	END Scale;

	PROCEDURE Fill(VAR a: ARRAY OF LONGINT; value: LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := LEN(a) - 1 TO 0 BY -1 DO a[i] := value END;
		ASSERT(i = -1)
	END Fill;

	PROCEDURE SumOfReals(VAR a: ARRAY OF REAL): REAL;
		VAR i: LONGINT; sum: REAL;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO sum := sum + a[i] END;
		RETURN sum
	END SumOfReals;

	PROCEDURE Narrow(VAR a: ARRAY OF SHORTINT);
		VAR i, wide: LONGINT; narrow: SHORTINT;
	BEGIN
		FOR i := 0 TO LEN(a) - 1 DO a[i] := 100 END;
		FOR i := 0 TO LEN(a) - 1 DO a[i] := (a[i] + a[i]) DIV 3 END;
		FOR i := 0 TO LEN(a) - 1 DO INC(wide, a[i]); INC(narrow, a[i]) END;
		ASSERT((wide = -19 * LEN(a)) & (narrow = SHORT(SHORT(wide))))
	END Narrow;

	(* The variables move round at each pass. *)
	PROCEDURE Rotate(passes: LONGINT): LONGINT;
		VAR a, b, c, kept: LONGINT;
	BEGIN
		a := 1; b := 2; c := 3;
		WHILE passes > 0 DO kept := a; a := b; b := c; c := kept; DEC(passes) END;
		RETURN a * 100 + b * 10 + c
	END Rotate;

	PROCEDURE Through(VAR record: Base; VAR raw: ARRAY OF SYSTEM.BYTE): LONGINT;
		VAR i, sum: LONGINT; blank: Extended;
	BEGIN
		FOR i := 1 TO 3 DO
			cell.n := i; INC(sum, base.n); record(Extended).m := i; INC(sum, cell.m);
			raw[0] := 10; INC(sum, record.n); cell^ := blank; INC(sum, record.n)
		END;
		RETURN sum
	END Through;

BEGIN
	FOR length := 0 TO Most DO
		NEW(words, length); NEW(others, length); NEW(reals, length); NEW(bytes, length);
		Fill(words^, 1); Fill(others^, 2);
		Add(words^, words^, others^, 0); FOR i := 0 TO length - 1 DO ASSERT(words[i] = 3) END;
		Add(words^, words^, others^, 1); FOR i := 0 TO length - 1 DO ASSERT(words[i] = 3 + 2 * i) END;
		Add(others^, others^, others^, 3); FOR i := 0 TO length - 1 DO ASSERT(others[i] = 2 + i DIV 3 * 2) END;
		IF length > 0 THEN
			Fill(words^, 2); Scale(words^, words[length DIV 2]);
			FOR i := 0 TO length - 1 DO ASSERT((words[i] = 4) = (i <= length DIV 2)) END;
			(* Each 1 is lost in the sum, if they are added in order. *)
			FOR i := 1 TO length - 1 DO reals[i] := 1 END;
			reals[0] := 16777216; ASSERT(SumOfReals(reals^) = 16777216)
		END;
		Narrow(bytes^);
		CASE length MOD 3 OF 0: total := 123 | 1: total := 231 | 2: total := 312 END; ASSERT(Rotate(length) = total)
	END;
	Fill(grid[0], 1);
	FOR i := 1 TO 4 DO Add(grid[i], grid[i], grid[i - 1], 1) END; ASSERT(grid[4, 4] = 35);
	NEW(cell); base := cell; ASSERT(Through(cell^, cell^) = 42)
END Loops.
