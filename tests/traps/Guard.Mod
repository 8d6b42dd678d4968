(* test: run --dialect 2004 *)
(* A guard traps on another type, on NIL, and on a WITH variable that has since been given another type. *)
MODULE Guard;

TYPE
	Base = RECORD END; Wide = RECORD (Base) n: LONGINT END;
	BasePointer = POINTER TO Base; WidePointer = POINTER TO Wide;
	Thing = OBJECT END Thing;

VAR base: Base; p, nil: BasePointer; wide: WidePointer; any: PTR; text: POINTER TO ARRAY OF CHAR; thing: Thing; way, survived: LONGINT;

	PROCEDURE Replace;
	BEGIN
		NEW(p)
	END Replace;

	PROCEDURE Try(VAR record: Base; VAR alias: BasePointer);
		VAR local: BasePointer;

		PROCEDURE ReplaceLocal;
		BEGIN
			NEW(local)
		END ReplaceLocal;

	BEGIN
		NEW(p); NEW(wide); NEW(text, 9);
		CASE way OF
			0: p(WidePointer).n := 1 (* TRAP guard *)
		|	1: record(Wide).n := 1 (* TRAP guard *)
		|	2: wide := nil(WidePointer) (* TRAP guard *)
		|	3: any := p; thing := any(Thing) (* TRAP guard *)
		|	4: any := text; wide := any(WidePointer) (* TRAP guard *)
		|	5: p := wide;
			WITH p: WidePointer DO Replace;
				p.n := 1 (* TRAP guard *)
			END
		|	6: p := wide;
			WITH alias: WidePointer DO NEW(p);
				alias.n := 1 (* TRAP guard *)
			END
		|	7: local := wide;
			WITH local: WidePointer DO ReplaceLocal;
				local.n := 1 (* TRAP guard *)
			END
		|	8: WITH p: WidePointer DO END (* TRAP no WITH arm *)
		|	9: WITH record: Wide DO END (* TRAP no WITH arm *)
		|	10: WITH nil: WidePointer DO END (* TRAP guard *)
		END;
		INC(survived)
	FINALLY
	END Try;

BEGIN
	FOR way := 0 TO 10 DO Try(base, p) END;
	ASSERT(survived = 0);
	wide := p(WidePointer) (* TRAP type guard failed *)
END Guard.
