(* test: error --dialect 2019 *)
MODULE OwnFields;

TYPE
	Pair = OBJECT
		VAR first := 1: INTEGER;
		VAR second := first + 1: INTEGER; (* ERROR cannot use the field `first` *)
		VAR third := Count(): INTEGER; (* ERROR needs an object *)
		VAR own := SELF: ANY; (* ERROR SELF *)

		PROCEDURE Count(): INTEGER;
		BEGIN RETURN 2
		END Count;
	END Pair;

PROCEDURE Local(n: INTEGER);
	VAR r: RECORD x := n: INTEGER END; (* ERROR `n` *)
END Local;

END OwnFields.
