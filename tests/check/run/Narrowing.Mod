(* test: run *)
(* NIL is of no type in the 2004 dialect. Within WITH, a variable may be set to NIL and compared. *)
MODULE Narrowing;

TYPE
	Node = POINTER TO RECORD END;
	Link = POINTER TO RECORD (Node) next: Link END;

VAR node, plain: Node; link: Link; count: INTEGER;

BEGIN
	ASSERT(~(node IS Link) & ~(node IS Node));
	NEW(link); NEW(link.next);
	node := link;
	WITH node: Link DO
		WHILE node # NIL DO INC(count); node := node.next END;
		NEW(node)
	END;
	ASSERT((count = 2) & (node IS Link));
	(* As in Oberon-2, each arm may test another variable. *)
	NEW(plain);
	WITH plain: Link DO HALT(100) | node: Link DO node.next := link ELSE HALT(101) END;
	WITH plain: Link DO HALT(102) | link: Link DO INC(count) | plain: Node DO HALT(103) END;
	ASSERT((node(Link).next = link) & (count = 3))
END Narrowing.
