(* test: run *)
(* Pointers are found in large and nested arrays, on the heap and in module variables, and new memory is zeroed. *)
MODULE Shapes;

IMPORT Out, Runtime;

CONST Rows = 300;

TYPE
	Leaf = POINTER TO RECORD number: LONGINT END;
	Wide = RECORD
		first: Leaf;
		filler: ARRAY 600 OF CHAR;
		inner: ARRAY 3 OF RECORD flag: BOOLEAN; leaf: Leaf END;
		last: Leaf
	END;
	Table = ARRAY Rows OF Wide;

VAR
	global: Table;
	fixed: POINTER TO Table;
	open: POINTER TO ARRAY OF Wide;
	grid: POINTER TO ARRAY OF ARRAY OF Leaf;
	i, j: LONGINT;

	PROCEDURE NewLeaf(number: LONGINT): Leaf;
	VAR leaf: Leaf;
	BEGIN
		NEW(leaf);
		ASSERT(leaf.number = 0);
		leaf.number := number;
		RETURN leaf
	END NewLeaf;

	PROCEDURE Fill(VAR rows: ARRAY OF Wide);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(rows) - 1 DO
			rows[i].first := NewLeaf(i);
			rows[i].inner[2].leaf := NewLeaf(2 * i);
			rows[i].last := NewLeaf(3 * i)
		END
	END Fill;

	PROCEDURE Check(VAR rows: ARRAY OF Wide);
	VAR i: LONGINT;
	BEGIN
		FOR i := 0 TO LEN(rows) - 1 DO
			ASSERT((rows[i].first.number = i) & (rows[i].inner[2].leaf.number = 2 * i) & (rows[i].last.number = 3 * i))
		END
	END Check;

	(* Allocates arrays of many sizes, checks that they are zeroed, and soils them. *)
	PROCEDURE Churn;
	VAR
		bytes: POINTER TO ARRAY OF CHAR;
		leaf: Leaf;
		size, i: LONGINT;
	BEGIN
		Runtime.Collect;
		WHILE size < 200000 DO
			NEW(bytes, size);
			FOR i := 0 TO size - 1 DO
				ASSERT(bytes[i] = 0X);
				bytes[i] := 0FFX
			END;
			size := size + size DIV 20 + 1
		END;
		FOR i := 1 TO 20000 DO leaf := NewLeaf(-1) END
	END Churn;

BEGIN
	NEW(fixed);
	NEW(open, Rows);
	NEW(grid, Rows, 50);
	Fill(global);
	Fill(fixed^);
	Fill(open^);
	FOR i := 0 TO Rows - 1 DO
		FOR j := 0 TO 49 DO grid[i, j] := NewLeaf(i * j) END
	END;
	Churn;
	Churn;
	Check(global);
	Check(fixed^);
	Check(open^);
	FOR i := 0 TO Rows - 1 DO
		FOR j := 0 TO 49 DO ASSERT(grid[i, j].number = i * j) END
	END;
	Out.String("intact")
END Shapes.
