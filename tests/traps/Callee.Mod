(* Procedures of another module for Backtrace.Mod, which names their lines. *)
MODULE Callee;

	PROCEDURE Ratio*(a, b: LONGINT): LONGINT;
	BEGIN
		RETURN a DIV b
	END Ratio;

	PROCEDURE Relay*(action: PROCEDURE);
	BEGIN
		action
	END Relay;

END Callee.
