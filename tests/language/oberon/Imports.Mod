(* test: run *)
(* Bodies run once, in import order, and types stay the same along every path of imports. *)
MODULE Imports;

IMPORT Right, L := Left, Bottom;

CONST Title = Bottom.Title; Twice = Bottom.Big * 2;

VAR node: L.Node; fields: L.Fields; table: Bottom.Table; litter: POINTER TO ARRAY OF LONGINT; i: LONGINT; ch: CHAR;

BEGIN
	ASSERT(Bottom.trail = 123); ASSERT(Bottom.hook = Bottom.Note);
	ch := Bottom.Letter;
	ASSERT((Title = "bottom") & (Twice = 10000000000) & (30 IN Bottom.Mask) & (Bottom.Third * 3 = 1) & (ch = "b"));
	node := Right.New(); fields.count := "c";
	FOR i := 1 TO 50 DO
		ASSERT((node.Count() = -i) & (fields.Count() = i) & (L.table[2].Count() = i));
		NEW(litter, 4)
	END;
	table := L.table; ASSERT((table[2].Count() = 51) & (fields.count = "c"))
END Imports.
