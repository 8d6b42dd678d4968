(* test: run status=70 env:AOC_HEAP_MAX=1G env:AOC_GC_STRESS=0 *)
(* Under ulimit -v, a heap that cannot grow is a trap. *)
MODULE FewAddresses;

IMPORT Probe;

TYPE Node = POINTER TO RECORD next: Node; data: ARRAY 1000 OF CHAR END;

VAR list: Node;

	PROCEDURE Hoard;
	VAR node: Node;
	BEGIN
		LOOP
			NEW(node); (* TRAP trap: out of memory *)
			node.next := list;
			list := node
		END
	END Hoard;

BEGIN
	Probe.LimitAddresses(50);
	Hoard
END FewAddresses.
