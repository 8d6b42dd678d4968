(* The module at the bottom of the imports of Imports.Mod. *)
MODULE Bottom;

CONST Title* = "bottom"; Mask* = {1, 30}; Third* = 1.0D0 / 3; Big* = 5000000000; Letter* = "b";

TYPE
	Node* = POINTER TO Fields;
	Fields* = RECORD secret: Node; shown*: CHAR; count: LONGINT END;
	Table* = ARRAY 3 OF Fields;

VAR trail-: LONGINT; hook*: PROCEDURE (digit: LONGINT);

	PROCEDURE Note*(digit: LONGINT);
	BEGIN
		trail := trail * 10 + digit
	END Note;

	PROCEDURE (VAR fields: Fields) Count*(): LONGINT;
	BEGIN
		IF fields.secret = NIL THEN NEW(fields.secret) END;
		INC(fields.count); INC(fields.secret.count);
		ASSERT(fields.count = fields.secret.count);
		RETURN fields.count
	END Count;

BEGIN
	Note(1); hook := Note
END Bottom.
