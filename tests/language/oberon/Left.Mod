(* Passes types of Bottom on to Imports.Mod. *)
MODULE Left;

IMPORT Bottom;

TYPE Node* = Bottom.Node; Fields* = RECORD (Bottom.Fields) count*: CHAR END;

VAR table*: Bottom.Table;

BEGIN
	Bottom.Note(3)
END Left.
