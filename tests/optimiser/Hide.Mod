(* Keeps numbers from the optimiser. *)
MODULE Hide;

VAR zero*: LONGINT;

	PROCEDURE Number*(n: LONGINT): LONGINT;
	BEGIN
		RETURN n + zero
	END Number;

END Hide.
