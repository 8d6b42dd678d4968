(* Makes an extension of a type of Bottom that Imports.Mod cannot name. *)
MODULE Right;

IMPORT Base := Bottom;

TYPE Node = POINTER TO Fields; Fields = RECORD (Base.Fields) END;

	PROCEDURE (VAR fields: Fields) Count*(): LONGINT;
	BEGIN
		RETURN -fields.Count^()
	END Count;

	PROCEDURE New*(): Base.Node;
		VAR node: Node;
	BEGIN
		NEW(node);
		RETURN node
	END New;

BEGIN
	Base.hook(2)
END Right.
