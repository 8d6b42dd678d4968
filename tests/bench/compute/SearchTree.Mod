(* Pointers and allocation: a treap, changed through VAR parameters. *)
MODULE SearchTree;

IMPORT Inputs, Out;

CONST Keys = 10000; Operations = 1200000;

TYPE Node = POINTER TO RECORD key, priority: LONGINT; left, right: Node END;

PROCEDURE Insert(VAR tree: Node; key: LONGINT);
VAR child: Node;
BEGIN
	IF tree = NIL THEN
		NEW(tree); tree.key := key; tree.priority := Inputs.Below(1000000)
	ELSIF key < tree.key THEN
		Insert(tree.left, key); child := tree.left;
		IF child.priority > tree.priority THEN tree.left := child.right; child.right := tree; tree := child END
	ELSIF key > tree.key THEN
		Insert(tree.right, key); child := tree.right;
		IF child.priority > tree.priority THEN tree.right := child.left; child.left := tree; tree := child END
	END
END Insert;

PROCEDURE Join(left, right: Node): Node;
BEGIN
	IF left = NIL THEN RETURN right
	ELSIF right = NIL THEN RETURN left
	ELSIF left.priority > right.priority THEN left.right := Join(left.right, right); RETURN left
	ELSE right.left := Join(left, right.left); RETURN right
	END
END Join;

PROCEDURE Remove(VAR tree: Node; key: LONGINT);
BEGIN
	IF tree = NIL THEN RETURN END;
	IF key < tree.key THEN Remove(tree.left, key)
	ELSIF key > tree.key THEN Remove(tree.right, key)
	ELSE tree := Join(tree.left, tree.right)
	END
END Remove;

PROCEDURE Contains(tree: Node; key: LONGINT): BOOLEAN;
BEGIN
	WHILE (tree # NIL) & (tree.key # key) DO
		IF key < tree.key THEN tree := tree.left ELSE tree := tree.right END
	END;
	RETURN tree # NIL
END Contains;

VAR root: Node; i, found: LONGINT;

BEGIN
	FOR i := 1 TO Operations DO
		Insert(root, Inputs.Below(Keys));
		Remove(root, Inputs.Below(Keys));
		IF Contains(root, Inputs.Below(Keys)) THEN INC(found) END
	END;
	Out.Int(found, 0); Out.Ln
END SearchTree.
