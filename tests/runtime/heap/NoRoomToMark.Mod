(* test: run env:AOC_GC_STRESS=0 *)
(* A collection loses nothing when there is no memory for its list of work. *)
MODULE NoRoomToMark;

IMPORT Out, Runtime, Probe;

CONST Count = 300000;

TYPE Node = POINTER TO RECORD first, second: Node; number: LONGINT END;

VAR
	list, node, next: Node;
	table: POINTER TO ARRAY OF Node;
	i: LONGINT;

	PROCEDURE NewNode(number: LONGINT; first, second: Node): Node;
	VAR node: Node;
	BEGIN
		NEW(node);
		node.number := number;
		node.first := first;
		node.second := second;
		RETURN node
	END NewNode;

	PROCEDURE Live(): HUGEINT;
	VAR statistics: Runtime.HeapStatistics;
	BEGIN
		Runtime.Collect;
		Runtime.GetHeapStatistics(statistics);
		RETURN statistics.live
	END Live;

BEGIN
	FOR i := 1 TO Count DO list := NewNode(i, NewNode(i, NewNode(i, NIL, NIL), NIL), list) END;
	NEW(table, Count);
	Runtime.Collect;
	(* With the list in the first field, the marker has to remember every second one. *)
	node := list;
	FOR i := 0 TO Count - 1 DO
		next := node.second;
		node.second := node.first;
		node.first := next;
		IF ODD(i) THEN
			table[i] := node.second;
			node.second := NIL
		END;
		node := next
	END;
	Probe.LimitAddresses(0);
	ASSERT(Live() >= 3 * Count * 32);
	node := list;
	FOR i := 0 TO Count - 1 DO
		IF ODD(i) THEN next := table[i] ELSE next := node.second END;
		ASSERT(next.first.number = Count - i);
		node := node.first
	END;
	Out.String("intact")
END NoRoomToMark.
