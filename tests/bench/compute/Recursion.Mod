(* Calls and little else: the functions of Fibonacci, Takeuchi and Ackermann. *)
MODULE Recursion;

IMPORT Out;

PROCEDURE Fibonacci(n: LONGINT): LONGINT;
BEGIN
	IF n < 2 THEN RETURN n ELSE RETURN Fibonacci(n - 1) + Fibonacci(n - 2) END
END Fibonacci;

PROCEDURE Takeuchi(x, y, z: LONGINT): LONGINT;
BEGIN
	IF y >= x THEN RETURN z END;
	RETURN Takeuchi(Takeuchi(x - 1, y, z), Takeuchi(y - 1, z, x), Takeuchi(z - 1, x, y))
END Takeuchi;

PROCEDURE Ackermann(m, n: LONGINT): LONGINT;
BEGIN
	IF m = 0 THEN RETURN n + 1
	ELSIF n = 0 THEN RETURN Ackermann(m - 1, 1)
	ELSE RETURN Ackermann(m - 1, Ackermann(m, n - 1))
	END
END Ackermann;

BEGIN
	Out.Int(Fibonacci(40), 0); Out.Ln;
	Out.Int(Takeuchi(30, 20, 10), 0); Out.Ln;
	Out.Int(Ackermann(3, 10), 0); Out.Ln
END Recursion.
