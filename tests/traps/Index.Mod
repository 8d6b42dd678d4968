(* test: run --dialect 2004 *)
(* An index or a set element out of range traps, after exactly the stores that came before it. *)
MODULE Index;

VAR
	fixed: ARRAY 300 OF INTEGER; grid: ARRAY 3, 3 OF CHAR; open: POINTER TO ARRAY OF LONGINT; set: SET;
	minusOne: SHORTINT; three, way, survived, i: LONGINT; wraps: HUGEINT;

	PROCEDURE Fill(VAR a: ARRAY OF LONGINT; last: LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO last DO
			a[i] := i + 1 (* TRAP index out of range *)
		END
	END Fill;

	PROCEDURE Try;
		VAR unused: INTEGER; s: SHORTINT; empty: POINTER TO ARRAY OF CHAR;
	BEGIN
		CASE way OF
			0: fixed[minusOne] := 1 (* TRAP index out of range *)
		|	1: unused := fixed[three * 100] (* TRAP index out of range *)
		|	2: fixed[wraps] := 1 (* TRAP index out of range *)
		|	3: grid[0, three] := "x" (* TRAP index out of range *)
		|	4: open[wraps] := 1 (* TRAP index out of range *)
		|	5: NEW(empty, 0); empty[0] := "x" (* TRAP index out of range *)
		|	6: Fill(open^, LEN(open^))
		|	7: s := 120; LOOP fixed[s] := 7; INC(s) END (* TRAP index out of range *)
		|	8: fixed[three MOD (-7)] := 1 (* TRAP index out of range *)
		|	9: fixed[ABS(MIN(LONGINT) + three - 3)] := 1 (* TRAP index out of range *)
		|	10: INCL(set, three + 29) (* TRAP set element out of range *)
		|	11: EXCL(set, minusOne) (* TRAP set element out of range *)
		|	12: set := {wraps} (* TRAP set element out of range *)
		|	13: set := {0 .. three * 11} (* TRAP set element out of range *)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	minusOne := -1; three := 3; wraps := 100000001H; NEW(open, 37);
	FOR way := 0 TO 13 DO Try END;
	ASSERT((survived = 0) & (fixed[1] = 0) & (fixed[127] = 7) & (fixed[128] = 0) & (grid[1, 0] = 0X) & (set = {}));
	FOR i := 0 TO 36 DO ASSERT(open[i] = i + 1) END;
	open[i] := 0 (* TRAP index out of range *)
END Index.
