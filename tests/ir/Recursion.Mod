MODULE Recursion;

TYPE Tree* = POINTER TO RECORD left, right: Tree; keys: ARRAY 8 OF LONGINT END;

(* The loop keeps it from being inlined whole, so what shows here is its base case. *)
PROCEDURE Largest*(tree: Tree): LONGINT; (* HAS in Recursion.Largest *)
	VAR largest, i: LONGINT;
BEGIN
	IF tree = NIL THEN RETURN 0 END;
	largest := MAX(Largest(tree.left), Largest(tree.right));
	WHILE tree.keys[i] > largest DO largest := tree.keys[i]; INC(i) END;
	RETURN largest
END Largest;

(* A store comes before the test, and must not be repeated. *)
PROCEDURE Visit*(tree: Tree; VAR visits: LONGINT); (* LACKS in Recursion.Visit *)
	VAR i: LONGINT;
BEGIN
	INC(visits);
	IF tree = NIL THEN RETURN END;
	WHILE tree.keys[i] > 0 DO Visit(tree.left, visits); Visit(tree.right, visits); INC(i) END
END Visit;

END Recursion.
