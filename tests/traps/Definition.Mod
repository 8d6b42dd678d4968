(* test: run *)
(* A call through a definition that the object does not implement names both. *)
MODULE Definition;

DEFINITION Walker;
	PROCEDURE Walk;
END Walker;

DEFINITION Runner REFINES Walker;
END Runner;

TYPE
	Tortoise = OBJECT IMPLEMENTS Walker;
		PROCEDURE Walk;
		END Walk;
	END Tortoise;

VAR tortoise: Tortoise;

BEGIN
	NEW(tortoise); Walker(tortoise).Walk;
	Runner(tortoise).Walk (* TRAP Definition.Tortoise does not implement the DEFINITION Definition.Runner *)
END Definition.
