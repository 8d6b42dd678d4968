(* test: run --dialect 2019 *)
MODULE ModuleList;

IMPORT Modules, KernelLog;

VAR module: Modules.Module; res: INTEGER; msg: ARRAY 80 OF CHAR;

PROCEDURE First*;
BEGIN KernelLog.String("first"); KernelLog.Ln
END First;

PROCEDURE Second;
BEGIN ASSERT(Modules.shutdown = Modules.Reboot); KernelLog.String("second"); KernelLog.Ln
END Second;

BEGIN
	module := Modules.ThisModule("ModuleList", res, msg);
	ASSERT((res = Modules.Ok) & (LEN(module.command) = 1) & (module.command[0].name = "First"));
	ASSERT(module.crc # Modules.ModuleByName("KernelLog").crc);
	ASSERT((Modules.ThisModule("Missing", res, msg) = NIL) & (res = Modules.NotFound));
	Modules.FreeModule("KernelLog", res, msg); ASSERT(res = Modules.InUse);
	Modules.InstallTermHandler(First); Modules.InstallTermHandler(Second); Modules.InstallTermHandler(First);
	Modules.Shutdown(Modules.None);
	Modules.Shutdown(Modules.Reboot);
	HALT(99)
END ModuleList.
