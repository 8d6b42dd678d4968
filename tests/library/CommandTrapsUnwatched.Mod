(* test: run --dialect 2019 status=70 *)
MODULE CommandTrapsUnwatched;

IMPORT Commands;

VAR res: INTEGER; msg: ARRAY 80 OF CHAR;

PROCEDURE Trap*;
BEGIN HALT(99) (* TRAP 99 *)
END Trap;

BEGIN
	Commands.Call("PAR CommandTrapsUnwatched.Trap", {Commands.Wait}, res, msg);
	ASSERT(res = Commands.Ok)
END CommandTrapsUnwatched.
