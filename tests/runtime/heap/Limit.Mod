(* test: run env:AOC_HEAP_MAX=16M status=0 *)
(* Past AOC_HEAP_MAX a program traps, and can go on once it has let go. *)
MODULE Limit;

IMPORT Out;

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

	PROCEDURE Attempt;
	VAR node: Node;
	BEGIN
		Hoard
	FINALLY
		WHILE list # NIL DO
			node := list;
			list := node.next;
			node.next := NIL
		END
	END Attempt;

BEGIN
	Attempt;
	Attempt;
	Out.String("went on")
END Limit.
