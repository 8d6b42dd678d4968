(*$ dialect 2004 *)
(** Bluebottle's view of the program's modules, their commands and termination handlers. See Modules. *)
MODULE AosModules;

IMPORT Runtime, Chars, Modules;

CONST
	None* = Modules.None; (** The program is running. *)
	PowerDown* = Modules.PowerDown; (** The program is ending. *)
	Reboot* = Modules.Reboot; (** The program is ending at a call of Shutdown(Reboot). *)

TYPE
	Name* = Modules.Name; (** The name of a module or a procedure. *)
	Module* = Modules.Module; (** One module of the program. *)
	CommandProc* = PROCEDURE; (** A command without parameters. *)
	CommandParProc* = PROCEDURE (par: PTR): PTR; (** A command that takes AosCommands.Parameters. *)
	TerminationHandler* = Modules.TerminationHandler; (** A procedure without parameters. *)

VAR
	shutdown*: LONGINT; (** None, until the termination handlers are called. *)

	(** The module of this name, or NIL. *)
	PROCEDURE ModuleByName*(name: ARRAY OF CHAR): Module;
	BEGIN
		RETURN Modules.ModuleByName(name)
	END ModuleByName;

	(** Like ModuleByName. If there is no such module, res is not 0 and msg says so. *)
	PROCEDURE ThisModule*(name: ARRAY OF CHAR; VAR res: LONGINT; VAR msg: ARRAY OF CHAR): Module;
	BEGIN
		RETURN Modules.ThisModule(name, res, msg)
	END ThisModule;

	(** The exported procedure of m that has this name and no parameters, or NIL. *)
	PROCEDURE ThisCommand*(m: Module; name: ARRAY OF CHAR): CommandProc;
	VAR command: CommandProc;
	BEGIN
		GETPROCEDURE(m.name, name, command);
		RETURN command
	END ThisCommand;

	(** Like ThisCommand, for a command with a parameter. *)
	PROCEDURE ThisCommandPar*(m: Module; name: ARRAY OF CHAR): CommandParProc;
	VAR command: CommandParProc;
	BEGIN
		GETPROCEDURE(m.name, name, command);
		RETURN command
	END ThisCommandPar;

	(** Like ThisCommandPar, for a string "Module.Procedure". *)
	PROCEDURE GetCommandByString*(cmd: ARRAY OF CHAR): CommandParProc;
	VAR module, name: Name; command: CommandParProc;
	BEGIN
		Chars.Divide(cmd, Chars.FindLast(cmd, "."), module, name);
		GETPROCEDURE(module, name, command);
		RETURN command
	END GetCommandByString;

	(** Always fails, since every module is linked into the program. *)
	PROCEDURE FreeModule*(name: ARRAY OF CHAR; VAR res: LONGINT; VAR msg: ARRAY OF CHAR);
	BEGIN
		Modules.FreeModule(name, res, msg)
	END FreeModule;

	(** Adds from to the end of to, as far as it fits. *)
	PROCEDURE Append*(from: ARRAY OF CHAR; VAR to: ARRAY OF CHAR);
	BEGIN
		Chars.Append(to, from)
	END Append;

	(** Has h called once when the program ends. The handler installed last is called first. *)
	PROCEDURE InstallTermHandler*(h: TerminationHandler);
	BEGIN
		Modules.InstallTermHandler(h);
		Runtime.OnTermination(NoteShutdown)
	END InstallTermHandler;

	(** Unless code is None, calls the termination handlers and ends the program. *)
	PROCEDURE Shutdown*(code: LONGINT);
	BEGIN
		Modules.Shutdown(code)
	END Shutdown;

	PROCEDURE NoteShutdown;
	BEGIN
		shutdown := MAX(Modules.shutdown, PowerDown)
	END NoteShutdown;

END AosModules.
