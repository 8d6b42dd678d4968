(* test: run status=70 *)
MODULE Backtrace;

VAR zero: LONGINT;

	PROCEDURE Inner(): LONGINT;
	BEGIN
		RETURN 1 DIV zero (* TRAP at Backtrace.Inner *)
	END Inner;

	PROCEDURE Outer(): LONGINT;
	BEGIN
		RETURN Inner() + 1 (* TRAP at Backtrace.Outer *)
	END Outer;

BEGIN
	zero := Outer() (* TRAP in the main activity *)
END Backtrace.
