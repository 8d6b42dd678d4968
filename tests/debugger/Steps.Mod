(* test: run *)
MODULE Steps;

VAR total: LONGINT;

PROCEDURE Walk(limit: LONGINT);
VAR i: LONGINT;
BEGIN
	LOOP (* loop *)
		INC(i); (* count *)
		IF i = limit THEN (* test *)
			EXIT (* exit *)
		END;
		INC(total) (* last *)
	END;
	WHILE i > 0 DO (* while *)
		IF i < 10 THEN (* outer *)
			IF ODD(i) THEN (* inner *)
				INC(total) (* then *)
			ELSE
				DEC(total) (* else *)
			END
		ELSE
			total := 0
		END;
		DEC(i) (* down *)
	END;
	REPEAT (* repeat *)
		CASE i OF (* case *)
			0: INC(total, 2) (* zero *)
		|	1: INC(total, 3) (* one *)
		END;
		INC(i) (* up *)
	UNTIL i = 2 (* until *)
END Walk; (* end *)

BEGIN
	Walk(2);
	ASSERT(total = 6)
END Steps.
