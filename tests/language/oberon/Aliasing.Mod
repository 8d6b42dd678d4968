(* test: run *)
(* One variable under two names, and values that must not follow their source. *)
MODULE Aliasing;

TYPE
	Pair = RECORD x, y: LONGINT END;
	Vector = ARRAY 40 OF LONGINT;
	Node = POINTER TO RECORD n: LONGINT; pair: Pair; next: Node END;
	Buffer = POINTER TO ARRAY OF LONGINT;

VAR n, calls: LONGINT; pair: Pair; vector: Vector; node, other: Node; buffer: Buffer; hook: PROCEDURE; text: ARRAY 8 OF CHAR;

	PROCEDURE Both(VAR a, b: LONGINT): LONGINT;
	BEGIN
		a := 1; b := 2;
		RETURN a
	END Both;

	PROCEDURE BesideGlobal(VAR a: LONGINT): LONGINT;
	BEGIN
		n := 1; pair.y := 1; vector[3] := 1; node.n := 1; node.pair.x := 1; buffer[0] := 1; a := 5;
		RETURN n + pair.y + vector[3] + node.n + node.pair.x + buffer[0]
	END BesideGlobal;

	PROCEDURE BesideField(VAR p: Pair; VAR a: LONGINT; VAR v: ARRAY OF LONGINT): LONGINT;
	BEGIN
		p.x := 1; v[0] := 1; a := 5;
		RETURN p.x + v[0]
	END BesideField;

	PROCEDURE Spoil;
	BEGIN
		pair.x := -1; vector[0] := -1; buffer[0] := -1; text := "spoilt"
	END Spoil;

	PROCEDURE Copies(p: Pair; v: Vector; open: ARRAY OF LONGINT; t: ARRAY OF CHAR): LONGINT;
	BEGIN
		hook;
		ASSERT(t = "fresh");
		RETURN p.x + v[0] + open[0]
	END Copies;

	PROCEDURE Reverse(from: ARRAY OF LONGINT; VAR to: ARRAY OF LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(from) - 1 DO to[LEN(from) - 1 - i] := from[i] END
	END Reverse;

	PROCEDURE Smear(VAR from, to: ARRAY OF LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(from) - 2 DO to[i + 1] := from[i] + 1 END
	END Smear;

	PROCEDURE AddAll(VAR sum: LONGINT; VAR a: ARRAY OF LONGINT);
		VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO 3 DO sum := sum + a[i] END
	END AddAll;

	PROCEDURE Swapped(VAR p: Pair): Pair;
		VAR result: Pair;
	BEGIN
		result.x := p.y; result.y := p.x;
		RETURN result
	END Swapped;

	PROCEDURE Rotated(): Vector;
		VAR result: Vector; i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(result) - 1 DO result[(i + 1) MOD LEN(result)] := vector[i] END;
		RETURN result
	END Rotated;

	PROCEDURE Next(): LONGINT;
	BEGIN
		INC(calls);
		RETURN calls
	END Next;

	PROCEDURE Fetch(): Node;
	BEGIN
		INC(calls);
		RETURN node
	END Fetch;

	PROCEDURE Keeps(VAR a: LONGINT; VAR all: ARRAY OF LONGINT);
	BEGIN
		n := 0; NEW(buffer, 1); a := 77;
		ASSERT((LEN(all) = 4) & (all[2] = 77))
	END Keeps;

	PROCEDURE Shrink(VAR b: Buffer): LONGINT;
		VAR before: LONGINT;
	BEGIN
		before := LEN(buffer^); NEW(b, before + 5);
		RETURN LEN(buffer^) - before
	END Shrink;

	PROCEDURE Captured;
		VAR local: LONGINT;

		PROCEDURE Set(VAR a: LONGINT): LONGINT;
		BEGIN
			local := 1; a := 2;
			RETURN local
		END Set;

	BEGIN
		ASSERT(Set(local) = 2); ASSERT(Both(local, local) = 2)
	END Captured;

	PROCEDURE Unlink(VAR link: Node);
	BEGIN
		link := link.next
	END Unlink;

BEGIN
	NEW(node); NEW(buffer, 4); hook := Spoil;
	ASSERT(Both(n, n) = 2); ASSERT(Both(pair.x, pair.y) = 1); Captured;
	ASSERT(BesideGlobal(n) = 10); ASSERT(BesideGlobal(pair.y) = 10); ASSERT(BesideGlobal(vector[3]) = 10);
	ASSERT(BesideGlobal(node.n) = 10); ASSERT(BesideGlobal(node.pair.x) = 10); ASSERT(BesideGlobal(buffer[0]) = 10);
	ASSERT(BesideField(node.pair, node.pair.x, vector) = 6); ASSERT(BesideField(pair, buffer[0], buffer^) = 6);

	pair.x := 1; vector[0] := 20; buffer[0] := 300; text := "fresh"; ASSERT(Copies(pair, vector, buffer^, text) = 321);
	FOR n := 0 TO 39 DO vector[n] := n END;
	Reverse(vector, vector); ASSERT((vector[0] = 39) & (vector[39] = 0));
	vector := Rotated(); ASSERT((vector[0] = 0) & (vector[1] = 39) & (vector[39] = 1));
	Smear(vector, vector); ASSERT(vector[39] = 39);
	AddAll(vector[2], vector); ASSERT(vector[2] = 9);
	pair.x := 1; pair.y := 2; pair := Swapped(pair); ASSERT((pair.x = 2) & (pair.y = 1));
	pair := pair; vector := vector; ASSERT((pair.x = 2) & (vector[39] = 39));

	(* A designator is evaluated once. *)
	calls := 0; INC(vector[Next()], 10); ASSERT((calls = 1) & (vector[1] = 11));
	calls := 0; node.n := 0; DEC(Fetch().n); NEW(Fetch().next); ASSERT((calls = 2) & (node.n = -1));
	n := 2; Keeps(buffer[n], buffer^); ASSERT(Shrink(buffer) = 5);

	other := node; other.n := 1; node.n := 2; ASSERT(other.n = 2);
	NEW(node.next.next); node.next.next.n := 9; Unlink(node.next); ASSERT(node.next.n = 9);
	node^ := node.next^; ASSERT((other.n = 9) & (other.next = NIL))
END Aliasing.
