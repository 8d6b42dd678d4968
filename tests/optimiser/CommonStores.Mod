(* test: run *)
(* Arms that end with a store share it only if it goes to the same place. *)
MODULE CommonStores;

TYPE Row = ARRAY 40 OF LONGINT;

VAR
	source, clipped, shifted: Row;
	distribute: PROCEDURE (limit: LONGINT);
	i: LONGINT;

	PROCEDURE Distribute(limit: LONGINT);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(source) - 2 DO
			IF source[i] > limit THEN clipped[i] := limit
			ELSIF source[i] < -limit THEN clipped[i] := -limit
			ELSE clipped[i] := source[i]
			END;
			IF ODD(source[i]) THEN shifted[i] := 1 ELSE shifted[i + 1] := 2 END
		END
	END Distribute;

BEGIN
	FOR i := 0 TO LEN(source) - 1 DO source[i] := i - 20 END;
	distribute := Distribute;
	distribute(5);
	FOR i := 0 TO LEN(source) - 2 DO
		ASSERT(clipped[i] = MAX(-5, MIN(5, i - 20)));
		ASSERT(shifted[i] = i MOD 2)
	END;
	ASSERT(shifted[LEN(source) - 1] = 2)
END CommonStores.
