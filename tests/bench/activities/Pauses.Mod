(* bench: report *)
(* The collector's pause, with a live heap made of binary trees. *)
MODULE Pauses;

IMPORT Out, Runtime, Parts;

CONST
	Depth = 12;
	TreeSize = 24 * 8191;
	Collections = 5;

VAR
	forest: POINTER TO ARRAY OF Parts.Tree;
	garbage: Parts.Tree;

	(* Allocates until the next collection is over. *)
	PROCEDURE AwaitCollection(VAR statistics: Runtime.HeapStatistics);
	VAR before: HUGEINT;
	BEGIN
		Runtime.GetHeapStatistics(statistics);
		before := statistics.collections;
		REPEAT
			garbage := Parts.NewTree(Depth);
			Runtime.GetHeapStatistics(statistics)
		UNTIL statistics.collections > before
	END AwaitCollection;

	PROCEDURE Measure(mebibytes: LONGINT);
	VAR
		first, last: Runtime.HeapStatistics;
		i: LONGINT;
	BEGIN
		NEW(forest, mebibytes * 1024 * 1024 DIV TreeSize);
		FOR i := 0 TO LEN(forest) - 1 DO forest[i] := Parts.NewTree(Depth) END;
		AwaitCollection(first);
		FOR i := 1 TO Collections DO AwaitCollection(last) END;
		Out.Int(mebibytes, 6);
		Out.String(" MiB live:");
		Out.Int((last.totalPause - first.totalPause) DIV (last.collections - first.collections) DIV 1000, 8);
		Out.String(" us for a pause, heap of");
		Out.Int(last.size DIV (1024 * 1024), 5);
		Out.String(" MiB");
		Out.Ln
	END Measure;

BEGIN
	Measure(10);
	Measure(100);
	Measure(1024)
END Pauses.
