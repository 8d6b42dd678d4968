(* test: run *)
(* Extension, type tests, guards, WITH and procedures with receivers. *)
MODULE Records;

TYPE
	Base = RECORD tag: CHAR END;
	Middle = RECORD (Base) flag: CHAR; wide: HUGEINT END;
	Leaf = RECORD (Middle) text: ARRAY 3 OF CHAR END;
	Side = RECORD (Base) END;
	BasePointer = POINTER TO Base;
	MiddlePointer = POINTER TO Middle;
	LeafPointer = POINTER TO Leaf;
	Padded = RECORD wide: HUGEINT; tag: CHAR END;
	Packed = RECORD (Padded) extra: CHAR END;
	D1 = POINTER TO RECORD END; D2 = POINTER TO RECORD (D1) END; D3 = POINTER TO RECORD (D2) END;
	D4 = POINTER TO RECORD (D3) END; D5 = POINTER TO RECORD (D4) END; D6 = POINTER TO RECORD (D5) END;
	D7 = POINTER TO RECORD (D6) END; D8 = POINTER TO RECORD (D7) END; D9 = POINTER TO RECORD (D8) END;
	D10 = POINTER TO RECORD (D9) END; D11 = POINTER TO RECORD (D10) END; D12 = POINTER TO RECORD (D11) END;
	D13 = POINTER TO RECORD (D12) END; D14 = POINTER TO RECORD (D13) END; D15 = POINTER TO RECORD (D14) END;
	D16 = POINTER TO RECORD (D15) END; D17 = POINTER TO RECORD (D16) END; D18 = POINTER TO RECORD (D17) END;

VAR
	base: Base; leaf: Leaf; side: Side; leaves: ARRAY 2 OF Leaf; holder: POINTER TO RECORD first: Side; second: Middle END;
	p: BasePointer; q: LeafPointer; padded: Padded; packed: Packed; d1: D1; d17: D17; d18: D18; any: PTR;
	many: POINTER TO ARRAY OF Middle;

	PROCEDURE (VAR b: Base) Level(): INTEGER;
	BEGIN
		RETURN 1
	END Level;

	PROCEDURE (VAR m: Middle) Level(): INTEGER;
	BEGIN
		IF m IS Leaf THEN RETURN m.Level^() + 20 END;
		RETURN m.Level^() + 1
	END Level;

	PROCEDURE (l: LeafPointer) Same(): BasePointer;
		VAR kept: LeafPointer;
	BEGIN
		kept := l; l := NIL;
		RETURN kept
	END Same;

	PROCEDURE Kind(VAR b: Base): INTEGER;
		PROCEDURE Inner(): INTEGER;
		BEGIN
			WITH b: Leaf DO b.text := "ok"; RETURN 3
			|	b: Middle DO RETURN 2
			|	b: Side DO RETURN 4
			ELSE RETURN 1
			END
		END Inner;
	BEGIN
		RETURN Inner()
	END Kind;

	PROCEDURE AsMiddle(VAR m: Middle): INTEGER;
	BEGIN
		RETURN Kind(m)
	END AsMiddle;

	PROCEDURE Guarded(VAR b: Base): INTEGER;
	BEGIN
		b(Middle).wide := 5; ASSERT(b.Level() = b(Middle).Level());
		WITH b: Middle DO ASSERT(AsMiddle(b) = Kind(b)) END;
		RETURN AsMiddle(b(Middle))
	END Guarded;

	PROCEDURE ByValue(b: Base): INTEGER;
	BEGIN
		RETURN Kind(b) * 10 + b.Level()
	END ByValue;

	PROCEDURE Projected(): Base;
	BEGIN
		RETURN leaf
	END Projected;

	PROCEDURE Overwrite(VAR to: Padded);
	BEGIN
		to := padded
	END Overwrite;

	PROCEDURE Local(): BasePointer;
		TYPE Leaf = POINTER TO RECORD (Base) END;
		VAR leaf: Leaf;
	BEGIN
		NEW(leaf);
		RETURN leaf
	END Local;

	PROCEDURE Twin(p: BasePointer): BOOLEAN;
		TYPE Leaf = POINTER TO RECORD (Base) END;
	BEGIN
		RETURN p IS Leaf
	END Twin;

BEGIN
	NEW(holder); NEW(many, 2); NEW(q); p := q;
	ASSERT((Kind(base) = 1) & (Kind(leaf) = 3) & (leaf.text = "ok") & (Kind(side) = 4) & (Kind(leaves[1]) = 3));
	ASSERT((Kind(holder.first) = 4) & (Kind(holder.second) = 2) & (Kind(many[1]) = 2) & (Kind(p^) = 3));
	ASSERT((Guarded(leaf) = 3) & (leaf.wide = 5) & (Guarded(p^) = 3) & (Guarded(many[0]) = 2) & (Kind(p(MiddlePointer)^) = 3));
	ASSERT((ByValue(leaf) = 11) & (ByValue(p^) = 11));
	ASSERT((base.Level() = 1) & (side.Level() = 1) & (many[0].Level() = 2) & (leaf.Level() = 21) & (p.Level() = 21));
	ASSERT((q.Same() = p) & (q # NIL) & (p^ IS Leaf) & (p(LeafPointer).text = "ok"));
	leaf.tag := "t"; base := leaf; ASSERT((base.tag = "t") & (Kind(base) = 1)); base.tag := 0X; base := Projected(); ASSERT(base.tag = "t");

	(* Assigning the base part leaves an extension's fields alone, however they are packed. *)
	packed.extra := "x"; padded.tag := "p"; Overwrite(packed); ASSERT((packed.tag = "p") & (packed.extra = "x"));

	WITH p: MiddlePointer DO
		WITH p: LeafPointer DO p.text := "in"; NEW(p); p.flag := "f" END;
		ASSERT((p.flag = "f") & (q.text = "in"))
	END;
	ASSERT((p # q) & (p IS LeafPointer));
	WITH p: LeafPointer DO p := NIL; ASSERT(p = NIL) END; ASSERT(~(p IS LeafPointer));
	p := Local(); ASSERT(~Twin(p) & ~(p IS LeafPointer));

	NEW(d1); ASSERT(~(d1 IS D18) & ~(d1 IS D2)); NEW(d17); d1 := d17; ASSERT((d1 IS D17) & (d1 IS D9) & ~(d1 IS D18));
	NEW(d18); any := d18; ASSERT((any IS D1) & (any IS D18) & ~(any IS BasePointer));
	any := many; ASSERT(~(any IS MiddlePointer) & ~(any IS D18))
END Records.
