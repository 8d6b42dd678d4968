(* test: error --dialect 2019 *)
MODULE Methods;

TYPE
	Base = OBJECT {ABSTRACT}
		PROCEDURE &Init; END Init;
		PROCEDURE {ABSTRACT} Draw; END Draw;
		PROCEDURE {FINAL} Name; END Name;
		PROCEDURE Move(x: INTEGER); END Move;
		PROCEDURE Hide; END Hide;
	END Base;

	Derived = OBJECT (Base)
		PROCEDURE Init; END Init; (* ERROR should have the `&` too *)
		PROCEDURE Name; END Name; (* ERROR that one is FINAL *)
		PROCEDURE Move(x: CHAR); END Move; (* ERROR its signature is PROCEDURE (CHAR) *)
		PROCEDURE {OVERRIDE} Fresh; (* ERROR no base type has such a method *)
		BEGIN
			Fresh^; (* ERROR no base type has a method `Fresh` *)
			Hide^; (* ERROR does not override `Hide` *)
			SELF := NIL (* ERROR fixed for the whole call *)
		END Fresh;
		PROCEDURE Draw;
		BEGIN Draw^ (* ERROR is ABSTRACT and cannot be called *)
		END Draw;
	END Derived;

	Lazy = OBJECT (Base) END Lazy; (* ERROR must implement `Draw` *)
	Concrete = OBJECT {ABSTRACT} END Concrete; (* ERROR has no ABSTRACT method *)

	Twice = OBJECT
		PROCEDURE &First(): CHAR; END First; (* ERROR cannot have a result *)
		PROCEDURE &Second; END Second; (* ERROR only one initializer *)
	END Twice;

	Record = RECORD END;
	Pointer = POINTER TO Record;
	Extended = RECORD (Record) END;
	Number = INTEGER;

VAR base: Base; derived: Derived; record: Record; action: PROCEDURE {DELEGATE};

PROCEDURE (p: Pointer) OnHeap; END OnHeap;
PROCEDURE (VAR r: Record) Anywhere; END Anywhere;
PROCEDURE (VAR e: Extended) OnHeap; END OnHeap; (* ERROR their receivers differ *)
PROCEDURE (r: Record) Copied; END Copied; (* ERROR must be VAR or CONST *)
PROCEDURE (VAR p: Pointer) Aliased; END Aliased; (* ERROR cannot be VAR *)
PROCEDURE (n: Number) Counted; END Counted; (* ERROR must be a record or a pointer to one *)
PROCEDURE &Start; END Start; (* ERROR is no method *)
PROCEDURE {ABSTRACT} Free; END Free; (* ERROR cannot be marked ABSTRACT *)

PROCEDURE Outer(CONST fixed: Record);
	VAR local: INTEGER;
	TYPE Inner = OBJECT BEGIN local := 0 END Inner; (* ERROR a method cannot use `local` *)
	PROCEDURE (p: Pointer) Nested; END Nested; (* ERROR top level *)
BEGIN
	fixed.Anywhere (* ERROR is read-only *)
END Outer;

BEGIN
	NEW(base); (* ERROR Base is ABSTRACT *)
	derived.Draw^; (* ERROR own receiver *)
	record.OnHeap; (* ERROR a pointer *)
	action := record.Anywhere (* ERROR is bound to a record *)
END Methods.
