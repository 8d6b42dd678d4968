(* test: error --dialect 2019 *)
MODULE Foreign;

TYPE
	Pair = RECORD a, b: INTEGER END;
	Name = ARRAY 8 OF CHAR;
	Bound = PROCEDURE {DELEGATE};
	Mixed = PROCEDURE {C, DELEGATE}; (* ERROR cannot follow the C convention *)
	Holder = OBJECT
		PROCEDURE Outside EXTERN "outside"; (* ERROR a method cannot be EXTERN *)
		PROCEDURE {C} Back; END Back; (* ERROR C cannot call a method *)
	END Holder;

VAR action: PROCEDURE;

PROCEDURE {C} Fine(VAR a: Pair; CONST b: Pair; CONST name: Name; text: ARRAY OF CHAR) EXTERN "fine";
PROCEDURE {C} ByValue(pair: Pair) EXTERN "f"; (* ERROR a record by value *)
PROCEDURE {C} Array(name: Name) EXTERN "f"; (* ERROR an array by value *)
PROCEDURE {C} Result(): Pair EXTERN "f"; (* ERROR fill a VAR parameter *)
PROCEDURE {C} Method(bound: Bound) EXTERN "f"; (* ERROR a DELEGATE *)
PROCEDURE {C} Callback(action: PROCEDURE) EXTERN "f"; (* ERROR mark its procedure type {C} *)
PROCEDURE {C} Nameless EXTERN ""; (* ERROR the name of a symbol *)
PROCEDURE {C} Fixed EXTERN 1000H; (* ERROR at a fixed address *)
PROCEDURE {RUNTIME} Inner EXTERN "f";

PROCEDURE {C, LEAF} Leaf; END Leaf; (* ERROR only to EXTERN procedures *)
PROCEDURE {C} Copied(text: ARRAY OF CHAR); END Copied; (* ERROR no length for the open array *)

PROCEDURE Measure(CONST text: ARRAY OF CHAR); END Measure;

PROCEDURE {C} Measured(CONST text: ARRAY OF CHAR): SIZE;
BEGIN
	Measure(text); (* ERROR C passes only the address *)
	RETURN LEN(text) (* ERROR C passes only the address *)
END Measured;

BEGIN
	action := Inner (* ERROR can only be called *)
END Foreign.
