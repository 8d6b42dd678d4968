(* test: run *)
(* Code that is right as written, and wrong if a load, a copy or a zeroing is moved or dropped. *)
MODULE Hazards;

IMPORT Raw;

TYPE
	Block = ARRAY 32 OF LONGINT;
	Node = POINTER TO RECORD n: LONGINT; x: REAL; block: Block END;
	Row = POINTER TO ARRAY OF Node;

	(* Changes the original of a value parameter while the procedure that has it waits. *)
	Meddler = OBJECT
		VAR block: Block; asked, done: BOOLEAN;

		PROCEDURE Keep(copy: Block; open: ARRAY OF LONGINT);
		BEGIN {EXCLUSIVE}
			asked := TRUE; AWAIT(done);
			ASSERT((copy[5] = 0) & (open[5] = 0) & (block[5] = 1))
		END Keep;

	BEGIN {ACTIVE, EXCLUSIVE}
		AWAIT(asked); block[5] := 1; done := TRUE
	END Meddler;

	Spoiler = OBJECT
	BEGIN
		INC(block[0])
	END Spoiler;

VAR block: Block; node, nil: Node; none: Row; meddler: Meddler; i, zero, total: LONGINT; text: ARRAY 8 OF CHAR;

	PROCEDURE AfterNew(copy: Block): LONGINT;
		VAR spoiler: Spoiler;
	BEGIN
		NEW(spoiler);
		RETURN copy[0]
	END AfterNew;

	PROCEDURE AfterPoke(copy: ARRAY OF LONGINT): LONGINT;
	BEGIN
		Raw.Poke(99);
		RETURN copy[1]
	END AfterPoke;

	PROCEDURE AfterCopy(copy: ARRAY OF CHAR): CHAR;
	BEGIN
		COPY("new", text);
		RETURN copy[0]
	END AfterCopy;

	PROCEDURE AfterAssignment(copy: Block): LONGINT;
		VAR blank: Node;
	BEGIN
		NEW(blank); node^ := blank^;
		RETURN copy[2]
	END AfterAssignment;

	PROCEDURE OwnCopy(copy: Block): LONGINT;
		PROCEDURE Change;
		BEGIN
			copy[3] := 8
		END Change;
	BEGIN
		Change;
		RETURN copy[3]
	END OwnCopy;

	PROCEDURE Reversed(copy: Block): Block;
		VAR result: Block; i: LONGINT;
	BEGIN
		FOR i := 0 TO 31 DO result[31 - i] := copy[i] END;
		RETURN result
	END Reversed;

	PROCEDURE Fresh(at: LONGINT): LONGINT;
		VAR counts: Block; n: LONGINT;
	BEGIN
		IF ODD(at) THEN n := 10 END;
		INC(counts[at MOD 2]);
		RETURN counts[0] + counts[1] + n
	END Fresh;

	PROCEDURE BehindTypes;
		VAR local, i, sum: LONGINT; x: REAL;
	BEGIN
		Raw.Remember(local); local := 1; Raw.Poke(2); ASSERT(local = 2);
		Raw.Remember(node.n); node.n := 0;
		FOR i := 0 TO 31 DO INC(node.n, block[i] * 0 + 1); INC(sum, node.n); Raw.Poke(5) END; ASSERT(sum = 187);
		node.x := 1; Raw.Clear(node^); ASSERT((node.x = 0) & (node.n = 0));
		node.x := 2; Raw.Negate(node.x); x := 3; Raw.Negate(x); ASSERT(node.x + x = -5)
	END BehindTypes;

	(* Nothing here may be done ahead of the test that guards it. *)
	PROCEDURE Guarded(p: Node; row: Row; divisor, index, count: LONGINT): LONGINT;
		VAR i, sum: LONGINT;
	BEGIN
		FOR i := 0 TO count - 1 DO INC(sum, block[i] + p.n + LEN(row^) + block[index] + 1 DIV divisor) END;
		FOR i := 0 TO 31 DO
			IF p # NIL THEN INC(sum, p.n) END;
			IF divisor # 0 THEN INC(sum, 100 DIV divisor) END;
			IF index < LEN(block) THEN INC(sum, block[index]) END;
			IF i + index < LEN(block) THEN INC(sum, block[i + index]) END;
			block[i] := i
		END;
		FOR i := 0 TO 1000 DO IF block[i] = 31 THEN RETURN sum + i END END
	END Guarded;

	(* Only the running loop knows the array while others are made. *)
	PROCEDURE Churn(length: LONGINT);
		VAR row: Row; litter: POINTER TO ARRAY OF LONGINT; i: LONGINT;
	BEGIN
		NEW(row, length);
		FOR i := 0 TO length - 1 DO NEW(row[i]); row[i].n := i END;
		FOR i := length + 999 TO 1000 BY -1 DO NEW(litter, 2000); litter[0] := -1; ASSERT(row[i - 1000].n = i - 1000) END
	END Churn;

BEGIN
	NEW(meddler); meddler.Keep(meddler.block, meddler.block);
	ASSERT((AfterNew(block) = 0) & (block[0] = 1));
	Raw.Remember(block[1]); ASSERT((AfterPoke(block) = 0) & (block[1] = 99));
	text := "old"; ASSERT(AfterCopy(text) = "o");
	NEW(node); node.block[2] := 4; ASSERT(AfterAssignment(node.block) = 4);
	ASSERT((OwnCopy(block) = 8) & (block[3] = 0));
	block := Reversed(block); ASSERT((block[31] = 1) & (block[30] = 99) & (block[0] = 0));
	FOR i := 0 TO 9 DO INC(total, Fresh(i)) END; ASSERT(total = 60);
	BehindTypes;
	ASSERT(Guarded(nil, none, zero, 1000000000, zero) = 31);
	Churn(1000)
END Hazards.
