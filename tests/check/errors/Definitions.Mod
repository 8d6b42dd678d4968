(* test: error *)
MODULE Definitions;

DEFINITION Runnable;
	PROCEDURE Start;
	PROCEDURE Stop(code: INTEGER);
END Runnable;

DEFINITION Again REFINES Runnable;
	PROCEDURE Start; (* ERROR declared twice *)
END Again;

DEFINITION Circular REFINES Circular; (* ERROR refines itself *)
END Circular;

DEFINITION Odd REFINES Plain; (* ERROR cannot be refined *)
END Odd;

TYPE
	Plain = OBJECT END Plain;
	Half = OBJECT IMPLEMENTS Runnable; (* ERROR lacks the method `Start` *)
		PROCEDURE Stop; END Stop; (* ERROR Runnable needs a PROCEDURE (INTEGER) *)
	END Half;
	Confused = OBJECT IMPLEMENTS Plain; (* ERROR cannot be implemented *)
	END Confused;

VAR plain: Plain; runnable: Runnable; record: RECORD END;

BEGIN
	Runnable(plain).Strat; (* ERROR did you mean `Start`? *)
	Runnable(record).Start; (* ERROR an object is needed *)
	runnable := plain (* ERROR write the guard plain(Runnable) *)
END Definitions.
