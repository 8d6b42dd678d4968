(* test: run *)
(* A word that points to a dead cell, even one not yet swept, keeps nothing alive. *)
MODULE StalePointers;

IMPORT SYSTEM, Out, Runtime;

CONST Count = 50;

TYPE
	Node = POINTER TO RECORD payload: POINTER TO ARRAY OF CHAR END;

VAR
	addresses: ARRAY Count OF HUGEINT;
	neighbours: ARRAY Count OF Node;

	PROCEDURE Build;
	VAR
		nodes: POINTER TO ARRAY OF Node;
		i: LONGINT;
	BEGIN
		NEW(nodes, Count);
		FOR i := 0 TO Count - 1 DO
			NEW(neighbours[i]);
			NEW(nodes[i]);
			NEW(nodes[i].payload, 20000);
			addresses[i] := SYSTEM.VAL(HUGEINT, nodes[i])
		END;
		FOR i := 0 TO Count - 1 DO nodes[i] := NIL END
	END Build;

	PROCEDURE Live(): HUGEINT;
	VAR statistics: Runtime.HeapStatistics;
	BEGIN
		Runtime.Collect;
		Runtime.GetHeapStatistics(statistics);
		RETURN statistics.live
	END Live;

	PROCEDURE Run;
	VAR
		stale: ARRAY Count OF Node;
		live: HUGEINT;
		i: LONGINT;
	BEGIN
		Build;
		live := Live();
		ASSERT(live < Count * 20000 DIV 4);
		FOR i := 0 TO Count - 1 DO stale[i] := SYSTEM.VAL(Node, addresses[i]) END;
		ASSERT(Live() <= live + 100);
		FOR i := 0 TO Count - 1 DO ASSERT(stale[i] # NIL) END
	END Run;

BEGIN
	Run;
	Out.String("dead")
END StalePointers.
