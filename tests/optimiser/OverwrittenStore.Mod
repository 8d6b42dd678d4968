(* test: run status=0 *)
(* A store stays although the loop's only way out overwrites it, since other iterations read it. *)
MODULE OverwrittenStore;

IMPORT Hide;

VAR current, other, sum: LONGINT; a: ARRAY 5 OF LONGINT; use*: PROCEDURE;

	PROCEDURE Use;
	BEGIN
		INC(sum, current)
	END Use;

	PROCEDURE ReadByCall*(n: LONGINT);
	VAR i: LONGINT;
	BEGIN
		LOOP
			INC(i); current := i;
			IF i > n THEN current := 0; EXIT END;
			use
		END
	END ReadByCall;

	PROCEDURE ReadByAlias*(n: LONGINT; VAR alias: LONGINT): LONGINT;
	VAR i, total: LONGINT;
	BEGIN
		LOOP
			INC(i); current := i;
			IF i > n THEN current := 0; EXIT END;
			other := i; INC(total, alias)
		END;
		RETURN total
	END ReadByAlias;

	PROCEDURE Overrun*(n: LONGINT);
	VAR i: LONGINT;
	BEGIN
		LOOP
			INC(i); current := i;
			IF i > n THEN current := 0; EXIT END;
			other := i; a[i * i] := 1 (* TRAP index *)
		END
	END Overrun;

	PROCEDURE ReadAfterTrap(): LONGINT;
	BEGIN
		Overrun(Hide.Number(4))
	FINALLY
		RETURN current
	END ReadAfterTrap;

VAR read*: PROCEDURE (n: LONGINT; VAR alias: LONGINT): LONGINT;

BEGIN
	use := Use; read := ReadByAlias;
	ReadByCall(Hide.Number(4)); ASSERT(sum = 10);
	ASSERT(read(Hide.Number(4), current) = 10);
	ASSERT(ReadAfterTrap() = 3)
END OverwrittenStore.
