(* test: run *)
(* Within WITH, a variable may be set to NIL and compared. *)
MODULE Narrowing;

TYPE
	Node = POINTER TO RECORD END;
	Link = POINTER TO RECORD (Node) next: Link END;

VAR node: Node; link: Link; count: INTEGER;

BEGIN
	NEW(link); NEW(link.next);
	node := link;
	WITH node: Link DO
		WHILE node # NIL DO INC(count); node := node.next END;
		NEW(node)
	END;
	ASSERT((count = 2) & (node IS Link))
END Narrowing.
