(* test: run env:AOC_GC_STRESS=0 *)
(* A list of ten million nodes is marked, and its memory goes back to the system once it is dropped. *)
MODULE LongList;

IMPORT Out, Runtime, Probe;

TYPE Node = POINTER TO RECORD next: Node; number: LONGINT END;

VAR
	list: Node;
	before: HUGEINT;

	PROCEDURE Build;
	VAR
		node: Node;
		i: LONGINT;
	BEGIN
		FOR i := 1 TO 10000000 DO
			NEW(node);
			node.number := i;
			node.next := list;
			list := node
		END
	END Build;

	(* Cuts each link, so that a stale word on the stack holds one node at most. *)
	PROCEDURE Dismantle(): HUGEINT;
	VAR
		node: Node;
		sum: HUGEINT;
	BEGIN
		WHILE list # NIL DO
			node := list;
			list := node.next;
			node.next := NIL;
			sum := sum + node.number
		END;
		RETURN sum
	END Dismantle;

BEGIN
	before := Probe.Resident();
	Build;
	Runtime.Collect;
	ASSERT(Probe.Resident() > before + 200);
	Out.Int(Dismantle(), 0);
	Runtime.Collect;
	ASSERT(Probe.Resident() < before + 40)
END LongList.
