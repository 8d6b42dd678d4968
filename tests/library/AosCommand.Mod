(* test: run --command Run -- 1 two *)
MODULE AosCommand;

IMPORT AosCommands, AosModules, AosOut;

PROCEDURE Echo*(par: PTR): PTR;
BEGIN AosOut.String(par(AosCommands.Parameters).str^); AosOut.Ln; RETURN NIL
END Echo;

PROCEDURE Trap*(par: PTR): PTR;
BEGIN HALT(99) (* STDERR HALT(99) *)
END Trap;

PROCEDURE Farewell;
BEGIN ASSERT(AosModules.shutdown = AosModules.PowerDown); AosOut.String("farewell"); AosOut.Ln
END Farewell;

PROCEDURE Run*(par: PTR): PTR;
VAR res: LONGINT; msg: ARRAY 80 OF CHAR; module: AosModules.Module;
BEGIN
	ASSERT(AosCommands.GetPar() = par);
	AosModules.InstallTermHandler(Farewell);
	module := AosModules.ThisModule("AosCommand", res, msg);
	ASSERT((AosModules.ThisCommandPar(module, "Echo") = Echo) & (AosModules.ThisCommand(module, "Echo") = NIL));
	AosCommands.Call("SEQ AosCommand.Echo a b; AosCommand.Echo c", {}, res, msg); ASSERT(res = 0);
	AosCommands.Activate("AosCommand.Trap", NIL, {AosCommands.Wait}, res, msg); ASSERT(res = AosCommands.CommandError);
	AosCommands.Activate("AosCommand.Missing", NIL, {}, res, msg); ASSERT(res = AosCommands.CommandNotFound);
	RETURN Echo(par)
END Run;

END AosCommand.
