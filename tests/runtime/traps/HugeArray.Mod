(* test: run status=70 *)
MODULE HugeArray;

VAR
	values: POINTER TO ARRAY OF ARRAY OF HUGEINT;
	length: LONGINT;

BEGIN
	length := 10000000;
	NEW(values, length, length) (* TRAP trap: out of memory *)
END HugeArray.
