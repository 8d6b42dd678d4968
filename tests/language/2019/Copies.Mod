(* test: run --dialect 2019 *)
(* A declared ":=" makes each copy of a record, once: in assignments, results and value parameters. *)
MODULE Copies;

TYPE Cell = RECORD value: POINTER TO RECORD n: INTEGER END END;

VAR first, second: Cell; copies: INTEGER;

	OPERATOR ":="(VAR to: Cell; from: Cell);
	BEGIN
		NEW(to.value); to.value.n := from.value.n; INC(copies)
	END ":=";

	OPERATOR "IS"(CONST a, b: Cell): BOOLEAN;
	BEGIN
		RETURN a.value = b.value
	END "IS";

	PROCEDURE First(): Cell;
	BEGIN
		RETURN first
	END First;

	PROCEDURE HandedOn(): Cell;
	BEGIN
		RETURN First()
	END HandedOn;

	PROCEDURE Built(): Cell;
	BEGIN
		NEW(RESULT.value);
		RETURN RESULT
	END Built;

	PROCEDURE Spoil(a, b: Cell; CONST shared: Cell);
		VAR sum := a.value.n + b.value.n;
	BEGIN
		a.value.n := -1;
		ASSERT((sum = 14) & (b.value.n = 7) & (shared IS first))
	END Spoil;

BEGIN
	NEW(first.value); first.value.n := 7;
	second := first; ASSERT(~(second IS first) & (copies = 1));
	second := HandedOn(); ASSERT(~(second IS first) & (second.value.n = 7) & (copies = 2));
	second := Built(); ASSERT(copies = 2);
	Spoil(first, first, first); ASSERT((first.value.n = 7) & (copies = 4))
END Copies.
