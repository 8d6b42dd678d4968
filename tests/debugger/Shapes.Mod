(*$ dialect 2019 *)
(** Imported by the programs that the debugger's tests examine. *)
MODULE Shapes;

TYPE
	Shape* = OBJECT
	VAR
		x*, y*: INTEGER;
	END Shape;

VAR
	count*: INTEGER;

PROCEDURE Twice*(n: INTEGER): INTEGER;
BEGIN
	RETURN 2 * n (* twice *)
END Twice;

BEGIN
	count := 7
END Shapes.
