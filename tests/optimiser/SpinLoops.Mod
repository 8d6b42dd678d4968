(* test: run *)
(* A loop that waits for another activity's store sees it, whatever its form, and what is read after
	the loop is read anew. The other activity stores only once the loop has been running a while. *)
MODULE SpinLoops;

IMPORT Hide, Program;

CONST Forms = 11;

TYPE
	Shared = OBJECT
	VAR flag: BOOLEAN;

		PROCEDURE Wait;
		BEGIN
			REPEAT UNTIL flag
		END Wait;

	END Shared;

	Setter = OBJECT
	VAR hasEnded: BOOLEAN;

		PROCEDURE Join;
		BEGIN {EXCLUSIVE}
			AWAIT(hasEnded)
		END Join;

	BEGIN {ACTIVE}
		Program.Sleep(3);
		BEGIN {EXCLUSIVE} data := 42 END;
		Set(TRUE);
		BEGIN {EXCLUSIVE} hasEnded := TRUE END
	END Setter;

VAR
	flag: BOOLEAN; flags: ARRAY 4 OF BOOLEAN; limit: HUGEINT; shared: Shared;
	data, spins: LONGINT; work: ARRAY 16 OF LONGINT;

	PROCEDURE Set(value: BOOLEAN);
	BEGIN
		flag := value; flags[2] := value; shared.flag := value;
		IF value THEN limit := 0 ELSE limit := MAX(HUGEINT) END
	END Set;

	PROCEDURE IsSet(): BOOLEAN;
	BEGIN
		RETURN flag
	END IsSet;

	PROCEDURE WaitFor*(VAR condition: BOOLEAN);
	BEGIN
		WHILE ~condition DO INC(spins) END
	END WaitFor;

	PROCEDURE WaitInFor*;
	VAR i: HUGEINT;
	BEGIN
		FOR i := 0 TO MAX(HUGEINT) - 1 DO
			INC(work[i MOD 16]);
			IF flag THEN RETURN END
		END
	END WaitInFor;

	(* Too large to be inlined. *)
	PROCEDURE WaitAWhile*(): HUGEINT;
	VAR i, noise: HUGEINT;
	BEGIN
		FOR i := 0 TO MAX(HUGEINT) - 1 DO
			noise := (noise * 3 + i) DIV 5 + (noise * 7 + i) DIV 9 + (noise * 11 + i) DIV 13;
			noise := (noise * 15 + i) DIV 17 + (noise * 19 + i) DIV 21 + (noise * 23 + i) DIV 25;
			noise := (noise * 27 + i) DIV 29 + (noise * 31 + i) DIV 33 + (noise * 35 + i) DIV 37;
			IF flag THEN RETURN noise END
		END;
		RETURN 0
	END WaitAWhile;

	PROCEDURE SpinInCallee*(): LONGINT;
	VAR noise: HUGEINT;
	BEGIN
		IF data = 42 THEN RETURN 42 END;
		noise := WaitAWhile();
		RETURN data
	END SpinInCallee;

	PROCEDURE Spin*(form, k: LONGINT): LONGINT;
	VAR i: HUGEINT; j: LONGINT;
	BEGIN
		IF data = 42 THEN RETURN 42 END;
		CASE form OF
		| 0: WHILE ~flag DO END
		| 1: WHILE ~shared.flag DO END
		| 2: WHILE ~flags[k] DO END
		| 3: WHILE ~IsSet() DO END
		| 4: shared.Wait
		| 5: WaitFor(flags[k])
		| 6: WaitInFor
		| 7: i := 0; WHILE i < limit DO INC(i) END
		| 8: REPEAT FOR j := 0 TO 15 DO INC(work[j]) END UNTIL flag
		| 9: j := 0; WHILE ~flags[j] DO j := (j + 1) MOD 4 END
		| 10: RETURN SpinInCallee()
		END;
		RETURN data
	END Spin;

VAR form: LONGINT; setter: Setter;

BEGIN
	NEW(shared);
	FOR form := 0 TO Forms - 1 DO
		Set(FALSE); data := 0;
		NEW(setter);
		ASSERT(Spin(form, Hide.Number(2)) = 42);
		setter.Join
	END
END SpinLoops.
