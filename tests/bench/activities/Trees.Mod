(* Two activities build and drop binary trees, beside a large one that stays alive. *)
MODULE Trees;

IMPORT Out, Parts;

CONST
	Builders = 2;
	LiveDepth = 21;
	LargestDepth = 16;

TYPE
	Builder = OBJECT
	VAR
		depth, i: LONGINT;
		nodes: HUGEINT;
	BEGIN {ACTIVE}
		FOR depth := 4 TO LargestDepth BY 4 DO
			FOR i := 1 TO ASH(1, 22 - depth) DO nodes := nodes + Parts.Size(Parts.NewTree(depth)) END
		END;
		tally.Report(nodes)
	END Builder;

VAR
	live: Parts.Tree;
	tally: Parts.Tally;
	builder: Builder;
	i: LONGINT;

BEGIN
	live := Parts.NewTree(LiveDepth);
	NEW(tally);
	FOR i := 1 TO Builders DO NEW(builder) END;
	Out.Int(tally.Sum(Builders), 0);
	Out.Char(" ");
	Out.Int(Parts.Size(live), 0);
	Out.Ln
END Trees.
