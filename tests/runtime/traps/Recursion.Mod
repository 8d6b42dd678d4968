(* test: run status=70 *)
MODULE Recursion;

VAR depth: LONGINT;

	(* STDERR trap: stack overflow *)
	(* STDERR more calls *)
	PROCEDURE Descend(): LONGINT;
	BEGIN
		RETURN Descend() DIV 3 + depth
	END Descend;

BEGIN
	depth := Descend() (* TRAP at Recursion.Descend *)
END Recursion.
