(* test: run *)
(* Which declaration a name means inside an object, and objects in unusual places. *)
MODULE Scopes;

CONST Size = 1;

TYPE
	Base = OBJECT
		VAR count: LONGINT;

		PROCEDURE Which(): CHAR;
		BEGIN
			RETURN "m"
		END Which;
	END Base;

	Derived = OBJECT (Base)
		CONST Size = 4;
		TYPE Slot = RECORD n: INTEGER END;
		VAR slots: ARRAY Size OF Slot;

		(* Inherited members come before the module's names. *)
		PROCEDURE Check;
		BEGIN
			count := 5; ASSERT((Which() = "m") & (LEN(slots) = 4) & (late = 1))
		END Check;

		VAR late: INTEGER;

		PROCEDURE &Init;
		BEGIN
			late := 1
		END Init;
	END Derived;

	Link = POINTER TO RECORD next: Link; weight: CHAR END;

	(* The first of its line to need a monitor. *)
	Locked = OBJECT (Link)
		VAR n: LONGINT;

		PROCEDURE Take(): LONGINT;
		BEGIN {EXCLUSIVE}
			INC(n);
			RETURN n
		END Take;
	END Locked;

	Tree = OBJECT
		VAR left, right: Tree; depth, size: LONGINT;

		PROCEDURE &Init(depth: LONGINT);
		BEGIN
			SELF.depth := depth;
			IF depth > 0 THEN NEW(left, depth - 1) END
		END Init;

	BEGIN
		size := 1;
		IF depth > 0 THEN NEW(right, depth - 1); INC(size, left.size + right.size) END
	END Tree;

VAR count: LONGINT; derived: Derived; base: Base; link, plain: Link; locked: Locked; tree: Tree;
	nameless: OBJECT VAR n: INTEGER; PROCEDURE &Init(k: INTEGER); BEGIN n := k END Init; END;

	PROCEDURE Which(): CHAR;
	BEGIN
		RETURN "g"
	END Which;

	PROCEDURE Local(): Base;
		CONST Answer = "l";
		TYPE Inner = OBJECT (Base)
			PROCEDURE Which(): CHAR;
			BEGIN
				RETURN Answer
			END Which;
		END Inner;
		VAR inner: Inner;
	BEGIN
		NEW(inner);
		RETURN inner
	END Local;

BEGIN
	NEW(derived); derived.Check; ASSERT((count = 0) & (derived.count = 5) & (Which() = "g") & (Size = 1));
	base := Local(); ASSERT(base.Which() = "l");
	NEW(locked); link := locked; link.weight := 0FFX; link.next := link;
	ASSERT((locked.Take() = 1) & (locked.Take() = 2) & (locked.weight = 0FFX) & (locked.next = locked));
	NEW(plain); plain^ := link^; ASSERT(~(plain IS Locked) & (plain.next IS Locked));
	NEW(tree, 5); ASSERT(tree.size = 63);
	NEW(nameless, 3); ASSERT(nameless.n = 3)
END Scopes.
