(** Objects of unrelated types serve one procedure, because they implement the same definitions.

	aoc run examples/Definitions.Mod *)
MODULE Definitions;

IMPORT Out;

DEFINITION Sequence;
	PROCEDURE Next(): LONGINT;
END Sequence;

DEFINITION Rewindable REFINES Sequence;
	PROCEDURE Rewind;
END Rewindable;

TYPE
	Squares = OBJECT IMPLEMENTS Rewindable;
		VAR n: LONGINT;

		PROCEDURE Next(): LONGINT;
		BEGIN
			INC(n);
			RETURN n * n
		END Next;

		PROCEDURE Rewind;
		BEGIN
			n := 0
		END Rewind;
	END Squares;

	(* The running sums of any other sequence. *)
	Sums = OBJECT IMPLEMENTS Sequence;
		VAR source: OBJECT; sum: LONGINT;

		PROCEDURE &Init(source: OBJECT);
		BEGIN
			SELF.source := source
		END Init;

		PROCEDURE Next(): LONGINT;
		BEGIN
			INC(sum, Sequence(source).Next());
			RETURN sum
		END Next;
	END Sums;

VAR squares: Squares; sums: Sums;

	PROCEDURE Show(title: ARRAY OF CHAR; sequence: OBJECT);
		VAR i: LONGINT;
	BEGIN
		Out.String(title);
		FOR i := 1 TO 6 DO Out.Int(Sequence(sequence).Next(), 4) END;
		Out.Ln
	END Show;

BEGIN
	NEW(squares);
	Show("squares", squares);
	Rewindable(squares).Rewind;
	NEW(sums, squares);
	Show("sums   ", sums)
END Definitions.
