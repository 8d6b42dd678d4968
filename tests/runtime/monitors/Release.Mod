(* test: run status=70 *)
(* RETURN, EXIT, a trap and Terminate each release the monitor, and have the conditions evaluated. *)
MODULE Release;

IMPORT Out, Runtime;

TYPE
	Leaver = OBJECT
	VAR step, seen: LONGINT;

		PROCEDURE Returns;
		BEGIN {EXCLUSIVE}
			AWAIT(seen = 0);
			step := 1;
			RETURN
		END Returns;

		PROCEDURE Exits;
		BEGIN
			LOOP
				BEGIN {EXCLUSIVE}
					AWAIT(seen = 1);
					step := 2;
					EXIT
				END
			END
		END Exits;

		PROCEDURE Traps;
		BEGIN {EXCLUSIVE}
			AWAIT(seen = 2);
			step := 3;
			HALT(40) (* TRAP HALT(40) *)
		END Traps;

		PROCEDURE Terminates;
		BEGIN {EXCLUSIVE}
			AWAIT(seen = 3);
			step := 4;
			Runtime.Terminate;
			step := 5
		END Terminates;

		PROCEDURE Follow;
		BEGIN {EXCLUSIVE}
			REPEAT
				AWAIT(step > seen);
				seen := step;
				Out.Int(seen, 2)
			UNTIL seen >= 4
		END Follow;

	BEGIN {ACTIVE, SAFE}
		IF step = 0 THEN
			Returns;
			Exits;
			Traps
		END;
		Terminates
	END Leaver;

VAR leaver: Leaver;

BEGIN
	NEW(leaver);
	leaver.Follow
END Release.
