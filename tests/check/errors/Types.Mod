(* test: error --dialect 2019 *)
MODULE Types;

CONST
	limit- = 1; (* ERROR cannot be read-only *)

TYPE
	Negative = ARRAY -1 OF CHAR; (* ERROR length cannot be -1 *)
	Huge = ARRAY 1000000, 1000000, 1000000 OF CHAR; (* ERROR too large *)
	Ragged = ARRAY 2 OF ARRAY OF CHAR; (* ERROR cannot hold open arrays *)
	ToNumber = POINTER TO INTEGER; (* ERROR must point to a record or an array *)
	Plain = RECORD END;
	Sealed = RECORD {FINAL} END;
	Unsealed = RECORD (Sealed) END; (* ERROR is FINAL *)
	Thing = OBJECT (Plain) END Thing; (* ERROR an object can only extend *)
	Shade = ENUM (Plain) dark END; (* ERROR an enumeration cannot extend *)
	Half = ENUM shown- END; (* ERROR cannot be read-only *)
	Late = POINTER {FINAL} TO Plain; (* ERROR FINAL does not apply *)
	Last = ENUM top = MAX(SIGNED64), beyond END; (* ERROR does not fit in 64 bits *)
	Twice = PROCEDURE (a, a: CHAR); (* ERROR declared twice *)
	Open = PROCEDURE (): ARRAY OF CHAR; (* ERROR result cannot be an open array *)
	Never = PROCEDURE {NORETURN} (): CHAR; (* ERROR cannot have a result *)
	Overlap = RECORD
		p {OFFSET = 0}: ANY; (* ERROR must be UNTRACED *)
		q {OFFSET = -8}: CHAR; (* ERROR outside any record *)
		r EXTERN "r": CHAR (* ERROR a field cannot be EXTERN *)
	END;
	Fields = RECORD size := count: INTEGER; twice := 2 * size: INTEGER END; (* ERROR cannot use the field *)

VAR
	count: INTEGER;
	LEN: INTEGER; (* ERROR reserved in the 2019 dialect *)
	open: ARRAY OF CHAR; (* ERROR cannot be an open array *)
	varying: ARRAY count OF CHAR; (* ERROR a constant is needed *)
	number {UNTRACED}: INTEGER; (* ERROR UNTRACED needs a pointer *)
	plain {UNTRACED}: Plain; (* ERROR UNTRACED needs a pointer *)
	linked {UNTRACED}: ARRAY 2 OF RECORD next: ANY END;
	odd {ALIGNED(3)}: INTEGER; (* ERROR power of two *)
	bare {ALIGNED}: INTEGER; (* ERROR needs a value *)
	valued {UNTRACED(1)}: ANY; (* ERROR takes no value *)
	slip {UNTRACDE}: ANY; (* ERROR did you mean `UNTRACED`? *)
	nothing := NIL; (* ERROR NIL does not tell *)
	early := late; (* ERROR used before it is initialised *)
	late := 1;

PROCEDURE Defaults(VAR a := 1: INTEGER); (* ERROR VAR parameter cannot have a default *)
END Defaults;

PROCEDURE Gap(a := 1, b: INTEGER); (* ERROR `b` needs a default value *)
END Gap;

END Types.
