(* test: error --dialect 2019 *)
MODULE Statements;

TYPE
	Base = OBJECT VAR next: Base END Base;
	Derived = OBJECT (Base) BEGIN {SAFE} END Derived; (* ERROR only to an ACTIVE body *)
	Value = RECORD
		PROCEDURE Lock;
		BEGIN {EXCLUSIVE} (* ERROR a record has no monitor *)
		END Lock;
	END;

VAR i: INTEGER; huge: SIGNED64; p, q: Base; text: ARRAY 4 OF CHAR;

PROCEDURE Proper;
BEGIN RETURN 1 (* ERROR `Proper` has no result *)
END Proper;

PROCEDURE Function(): INTEGER;
BEGIN RETURN (* ERROR must return an INTEGER *)
END Function;

PROCEDURE {NORETURN} Stop;
BEGIN RETURN (* ERROR marked NORETURN *)
END Stop;

PROCEDURE Assembly;
CODE (* ERROR must import SYSTEM *)
END Assembly;

BEGIN {EXCLUSIVE}
	IF i THEN END; (* ERROR a BOOLEAN is needed *)
	EXIT; (* ERROR within a LOOP *)
	FOR i := huge TO 1 DO END; (* ERROR cannot count from *)
	FOR i := 0 TO huge DO END; (* ERROR cannot count to *)
	FOR i := 0 TO 1 BY 0 DO END; (* ERROR a step that is not zero *)
	CASE i OF
		1 .. 5:
	|	5: (* ERROR covered twice *)
	|	9 .. 8: (* ERROR is empty *)
	|	"a": (* ERROR as a label for an INTEGER *)
	|	10 .. 20 BY 2: (* ERROR a label is one value *)
	END;
	CASE text OF 0: END; (* ERROR an integer, a character *)
	CASE 1 OF 2: END; (* ERROR no arm has a label *)
	WITH p: Base DO | Derived DO END; (* ERROR can never run *)
	WITH p: Derived DO | q: Base DO END; (* ERROR the same variable *)
	WITH p.next: Derived DO END; (* ERROR the name of a variable *)
	AWAIT(TRUE); (* ERROR nothing to wait for *)
	ASSERT(1 > 2); (* ERROR always false *)
	HALT(-1); (* ERROR cannot be negative *)
	COPY("four", text); (* ERROR cannot copy a string *)
	BEGIN {EXCLUSIVE} END; (* ERROR already held *)
	BEGIN {ACTIVE} END; (* ERROR does not apply to a block *)
	BEGIN {UNCHECKED, UNCHECKED} END (* ERROR given twice *)
END Statements.
