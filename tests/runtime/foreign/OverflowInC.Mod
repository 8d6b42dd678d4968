(* test: run --dialect 2019 status=70 *)
(* C code that recurses past the end of the stack traps. *)
MODULE OverflowInC;

VAR
	pattern: POINTER TO ARRAY OF CHAR;
	compiled: ARRAY 64 OF ADDRESS;
	i: SIZE;

	PROCEDURE {C} Compile(VAR compiled: ARRAY OF ADDRESS; CONST pattern: ARRAY OF CHAR; flags: SIGNED32) EXTERN "regcomp";

BEGIN
	NEW(pattern, 1000000);
	FOR i := 0 TO LEN(pattern) - 2 DO pattern[i] := "(" END;
	Compile(compiled, pattern^, 1) (* TRAP trap: stack overflow in C code *)
END OverflowInC.
