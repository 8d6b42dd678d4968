(* test: run --dialect 2019 *)
MODULE CommandActivation;

IMPORT Commands, Out, Streams;

VAR res, sum: INTEGER; msg: ARRAY 80 OF CHAR; buffer: Streams.Buffer;

PROCEDURE Add*(context: Commands.Context);
VAR n: SIGNED32;
BEGIN
	WHILE context.arg.GetInteger(n, FALSE) DO INC(sum, n) END;
	IF sum > 100 THEN context.result := Commands.CommandError END
END Add;

PROCEDURE Print*;
BEGIN Out.Int(sum); Out.Ln
END Print;

PROCEDURE Trap*;
BEGIN HALT(99) (* STDERR HALT(99) *)
END Trap;

BEGIN
	Commands.Call("SEQ CommandActivation.Add 1 2; CommandActivation.Print ;; CommandActivation.Add 4", {}, res, msg);
	ASSERT((res = Commands.Ok) & (sum = 7));
	Commands.Call("CommandActivation.Print", {Commands.Wait, Commands.Silent}, res, msg);
	NEW(buffer, 0);
	Commands.Activate("CommandActivation.Print", NEW Commands.Context(NIL, NIL, buffer.GetWriter(), NIL, NIL), {Commands.Wait}, res, msg);
	ASSERT(buffer.GetString()[0] = "7");
	Commands.Call("SEQ CommandActivation.Add 100; CommandActivation.Print", {}, res, msg); ASSERT(res = Commands.CommandError);
	Commands.Activate("CommandActivation.Trap", NIL, {Commands.Wait}, res, msg); ASSERT(res = Commands.CommandTrapped);
	Commands.Activate("CommandActivation.Missing", NIL, {}, res, msg); ASSERT((res = Commands.CommandNotFound) & (msg # ""));
	Commands.Activate("Missing.Print", NIL, {}, res, msg); ASSERT(res # Commands.Ok);
	Commands.Activate(".Print", NIL, {}, res, msg); ASSERT(res = Commands.CommandParseError)
END CommandActivation.
