(** Builds Pascal's triangle with one activity for each column. A barrier keeps them in step.

	aoc run examples/Barrier.Mod *)
MODULE Barrier;

IMPORT Out;

CONST Size = 8;

TYPE
	(* Holds each caller of Meet until all parties have called it. *)
	Meeting = OBJECT
		VAR parties, arrived, round: LONGINT;

		PROCEDURE &Init(parties: LONGINT);
		BEGIN
			SELF.parties := parties
		END Init;

		PROCEDURE Meet;
			VAR mine: LONGINT;
		BEGIN {EXCLUSIVE}
			mine := round;
			INC(arrived);
			IF arrived = parties THEN
				arrived := 0;
				INC(round)
			END;
			AWAIT(round # mine)
		END Meet;
	END Meeting;

	Column = OBJECT
		VAR column, row: LONGINT;

		PROCEDURE &Init(column: LONGINT);
		BEGIN
			SELF.column := column
		END Init;

	BEGIN {ACTIVE}
		FOR row := 1 TO Size DO
			triangle[row, column] := triangle[row - 1, column - 1] + triangle[row - 1, column];
			meeting.Meet
		END
	END Column;

VAR triangle: ARRAY Size + 1, Size + 1 OF LONGINT; meeting: Meeting;

	PROCEDURE Run;
		VAR worker: Column; row, column: LONGINT;
	BEGIN
		FOR row := 0 TO Size DO triangle[row, 0] := 1 END;
		NEW(meeting, Size + 1);
		FOR column := 1 TO Size DO NEW(worker, column) END;
		FOR row := 1 TO Size DO
			meeting.Meet;
			FOR column := 0 TO row DO Out.Int(triangle[row, column], 3) END;
			Out.Ln
		END
	END Run;

BEGIN
	Run
END Barrier.
