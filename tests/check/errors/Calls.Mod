(* test: error *)
MODULE Calls;

TYPE
	Counter = OBJECT PROCEDURE &Init(start: INTEGER); END Init; END Counter;
	Plain = POINTER TO RECORD END;

VAR
	i: INTEGER; l: LONGINT; action: PROCEDURE; counter: Counter; plain: Plain;
	matrix: POINTER TO ARRAY OF ARRAY OF CHAR; raw: POINTER {UNSAFE} TO RECORD END;

PROCEDURE Set(VAR x: LONGINT; step := 1: INTEGER);
END Set;

PROCEDURE Get(): INTEGER;
	PROCEDURE Nested; END Nested;
BEGIN
	action := Nested; (* ERROR is nested in a procedure *)
	RETURN 0
END Get;

BEGIN
	Set; (* ERROR takes 1 to 2 arguments but gets none *)
	Set(i); (* ERROR a variable of exactly its type *)
	Set(l + 1); (* ERROR but this parameter is VAR *)
	Set(l, l); (* ERROR cannot pass a LONGINT as an INTEGER *)
	Get(); (* ERROR write IGNORE before the call *)
	i := Set(l); (* ERROR has no result *)
	IGNORE i; (* ERROR IGNORE needs a call *)
	i(1); (* ERROR a procedure is needed *)
	NEW(i); (* ERROR NEW needs a pointer *)
	NEW(counter); (* ERROR takes 1 argument but gets none *)
	NEW(plain, 1); (* ERROR has no initializer *)
	NEW(matrix, 1); (* ERROR needs 2 lengths *)
	NEW(matrix, 1, -1); (* ERROR a length that is not negative *)
	NEW(raw); (* ERROR UNSAFE *)
	INC(i, l); (* ERROR cannot add a LONGINT to an INTEGER *)
	COPY(i, l); (* ERROR a string or an array of characters *)
	GETPROCEDURE("M", "P", i); (* ERROR a procedure variable *)
	TRACE(plain^) (* ERROR a scalar or a string *)
END Calls.
