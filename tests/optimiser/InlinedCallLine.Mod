(* test: run *)
(* An inlined method keeps its line in a backtrace, also where its first load stands in for the
	caller's NIL check. *)
MODULE InlinedCallLine;

TYPE
	Box = OBJECT
	VAR value: LONGINT;

		PROCEDURE Pass;
		BEGIN
			fail(value) (* TRAP HALT(42) *)
		END Pass;

	END Box;

VAR box*: Box; fail*: PROCEDURE (value: LONGINT);

	PROCEDURE Fail(value: LONGINT);
	BEGIN
		HALT(42)
	END Fail;

	PROCEDURE Call*;
	BEGIN
		box.Pass
	END Call;

BEGIN
	NEW(box); fail := Fail;
	Call
END InlinedCallLine.
