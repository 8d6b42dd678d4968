(* test: run *)
(* However a procedure is inlined into itself, a backtrace shows each call once, with its own line. *)
MODULE RecursiveBacktrace;

TYPE Tree = POINTER TO RECORD left, right: Tree; weight: LONGINT END;

VAR root, node: Tree; i: LONGINT;

	PROCEDURE Share(tree: Tree): LONGINT;
	BEGIN
		IF tree.left = NIL THEN RETURN 100 DIV tree.weight END; (* TRAP division by zero *)
		RETURN Share(tree.left)
			+ Share(tree.right)
	END Share;

BEGIN
	NEW(root);
	FOR i := 1 TO 45 DO
		NEW(node);
		NEW(node.left);
		node.left.weight := 1;
		node.right := root;
		root := node
	END;
	(* The leaf, 45 calls above it and the body make 47, of which 40 are shown. *)
	i := Share(root) (* STDERR ... 7 more calls *)
END RecursiveBacktrace.
