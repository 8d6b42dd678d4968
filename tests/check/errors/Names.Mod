(* test: error *)
MODULE Names;
IMPORT Console := Out;

TYPE
	Point = RECORD x, y: INTEGER END;
	Broken = RECORD (Missing) END; (* ERROR `Missing` is not declared *)

VAR
	counter: INTEGER;
	counter: CHAR; (* ERROR first declared here *)
	p: Point;
	b: Broken;
	wrong: counter; (* ERROR `counter` is a variable, but a type is needed *)
	qualified: Point.x; (* ERROR `Point` is a type, but a module is needed *)

PROCEDURE Local;
	VAR shown*: INTEGER; (* ERROR cannot be exported *)
END Local;

PROCEDURE ^ Promised; (* ERROR announced but never declared *)

BEGIN
	conuter := 1; (* ERROR did you mean `counter`? *)
	conuter := 2;
	IF true THEN END; (* ERROR did you mean `TRUE`? *)
	Out.Ln; (* ERROR Out is imported as `Console` *)
	Strings.Cap(""); (* ERROR add it to the IMPORT list *)
	counter := VAL(INTEGER, 0); (* ERROR write SYSTEM.VAL *)
	Console.Strnig("x"); (* ERROR did you mean `String`? *)
	p.z := 0; (* ERROR Point has no `z` *)
	b.anything := wrong + 1;
	counter.x := 0; (* ERROR has no field `x` *)
	counter := Point; (* ERROR `Point` is a type, but a value is needed *)
	counter := SIZE(counter); (* ERROR is no type *)
	p := SELF (* ERROR only within an object or a method *)
END Names.
