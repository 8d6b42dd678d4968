(** What several of the benchmarks use. *)
MODULE Parts;

TYPE
	(** A queue of numbers with a fixed capacity. *)
	Buffer* = OBJECT
	VAR
		items: POINTER TO ARRAY OF LONGINT;
		first, next, count: LONGINT;

		PROCEDURE &Init*(capacity: LONGINT);
		BEGIN
			NEW(items, capacity)
		END Init;

		PROCEDURE Put*(item: LONGINT);
		BEGIN {EXCLUSIVE}
			AWAIT(count < LEN(items));
			items[next] := item;
			INC(next);
			IF next = LEN(items) THEN next := 0 END;
			INC(count)
		END Put;

		PROCEDURE Get*(): LONGINT;
		VAR item: LONGINT;
		BEGIN {EXCLUSIVE}
			AWAIT(count > 0);
			item := items[first];
			INC(first);
			IF first = LEN(items) THEN first := 0 END;
			DEC(count);
			RETURN item
		END Get;
	END Buffer;

	(** Adds up what a number of activities report. *)
	Tally* = OBJECT
	VAR
		sum: HUGEINT;
		reports: LONGINT;

		PROCEDURE Report*(value: HUGEINT);
		BEGIN {EXCLUSIVE}
			sum := sum + value;
			INC(reports)
		END Report;

		(** The sum, once so many have reported. *)
		PROCEDURE Sum*(expected: LONGINT): HUGEINT;
		BEGIN {EXCLUSIVE}
			AWAIT(reports >= expected);
			RETURN sum
		END Sum;
	END Tally;

	Tree* = POINTER TO RECORD
		left, right: Tree
	END;

	PROCEDURE NewTree*(depth: LONGINT): Tree;
	VAR tree: Tree;
	BEGIN
		NEW(tree);
		IF depth > 0 THEN
			tree.left := NewTree(depth - 1);
			tree.right := NewTree(depth - 1)
		END;
		RETURN tree
	END NewTree;

	PROCEDURE Size*(tree: Tree): LONGINT;
	BEGIN
		IF tree.left = NIL THEN RETURN 1 END;
		RETURN 1 + Size(tree.left) + Size(tree.right)
	END Size;

END Parts.
