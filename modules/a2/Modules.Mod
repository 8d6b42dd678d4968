(*$ dialect 2019 *)
(** The modules of the program, their termination handlers, and shutting down. Every module is linked in before
	the program starts; none can be loaded or freed later. *)
MODULE Modules;

IMPORT Runtime, Chars;

CONST
	Ok* = 0; (** The module is there. *)
	NotFound* = 3401; (** The program has no such module. *)
	InUse* = 1901; (** The module cannot be freed. *)

	None* = 0; (** The program is running. *)
	PowerDown* = 1; (** The program is ending. *)
	Reboot* = 2; (** The program is ending at a call of Shutdown(Reboot). *)

TYPE
	Name* = ARRAY 96 OF CHAR; (** The name of a module or a procedure. *)
	TerminationHandler* = PROCEDURE; (** What InstallTermHandler takes. *)

	(** An exported procedure that GETPROCEDURE can find. *)
	Command* = RECORD
		name*: Name
	END;

	(** One module of the program. *)
	Module* = OBJECT
	VAR
		next-: Module; (** The module whose body runs before this one's, or NIL. *)
		name-: Name; (** Its name. *)
		command-: POINTER TO ARRAY OF Command; (** Its exported procedures. *)
		crc-: SIGNED32 (** A checksum of the names of the module and of those procedures. *)
	END Module;

	Installation = POINTER TO RECORD
		handler: TerminationHandler;
		next: Installation
	END;

VAR
	shutdown*: INTEGER; (** None, PowerDown or Reboot. *)
	modules: Module;
	installations: Installation;

	(** The module whose body runs last, from which next leads to all others. *)
	PROCEDURE Root*(): Module;
	VAR index: SIGNED32;
	BEGIN {EXCLUSIVE}
		IF modules = NIL THEN
			FOR index := 0 TO Runtime.ModuleCount() - 1 DO
				modules := Describe(index, modules)
			END
		END;
		RETURN modules
	END Root;

	(** The module of this name, or NIL. *)
	PROCEDURE ModuleByName*(CONST name: ARRAY OF CHAR): Module;
	VAR module: Module;
	BEGIN
		module := Root();
		WHILE (module # NIL) & (module.name # name) DO
			module := module.next
		END;
		RETURN module
	END ModuleByName;

	(** Like ModuleByName. If there is no such module, res is NotFound and msg says so. *)
	PROCEDURE ThisModule*(CONST name: ARRAY OF CHAR; VAR res: INTEGER; VAR msg: ARRAY OF CHAR): Module;
	VAR module: Module;
	BEGIN
		module := ModuleByName(name);
		IF module = NIL THEN
			res := NotFound;
			COPY(Chars.Join(name, " is not a module of this program")^, msg)
		ELSE
			res := Ok;
			COPY("", msg)
		END;
		RETURN module
	END ThisModule;

	(** Always fails, with InUse or NotFound. *)
	PROCEDURE FreeModule*(CONST name: ARRAY OF CHAR; VAR res: INTEGER; VAR msg: ARRAY OF CHAR);
	BEGIN
		IF ThisModule(name, res, msg) # NIL THEN
			res := InUse;
			COPY(Chars.Join(name, " is linked into this program")^, msg)
		END
	END FreeModule;

	(** Adds from to the end of to, as far as it fits. *)
	PROCEDURE Append*(CONST from: ARRAY OF CHAR; VAR to: ARRAY OF CHAR);
	BEGIN
		Chars.Append(to, from)
	END Append;

	(** Has h called once when the program ends, unless that is by a trap in the main activity or by a deadlock.
		The handler installed last is called first. *)
	PROCEDURE InstallTermHandler*(h: TerminationHandler);
	VAR installation: Installation;
	BEGIN {EXCLUSIVE}
		installation := installations;
		WHILE (installation # NIL) & (installation.handler # h) DO
			installation := installation.next
		END;
		IF (installation = NIL) & (h # NIL) THEN
			NEW(installation);
			installation.handler := h;
			installation.next := installations;
			installations := installation;
			Runtime.OnTermination(CallNewest)
		END
	END InstallTermHandler;

	(** Unless code is None, calls the termination handlers and ends the program, whatever its activities are doing. *)
	PROCEDURE Shutdown*(code: INTEGER);
	BEGIN
		IF code # None THEN
			shutdown := code;
			Runtime.Exit(0)
		END
	END Shutdown;

	PROCEDURE CallNewest;
	VAR handler: TerminationHandler;
	BEGIN
		BEGIN {EXCLUSIVE}
			IF shutdown = None THEN
				shutdown := PowerDown
			END;
			handler := installations.handler;
			installations := installations.next
		END;
		handler
	END CallNewest;

	PROCEDURE Describe(index: SIGNED32; next: Module): Module;
	VAR module: Module; name: Name; count, i: SIGNED32;
	BEGIN
		NEW(module);
		module.next := next;
		Runtime.GetModuleName(index, module.name, LEN(module.name));
		AddToChecksum(module.crc, module.name);
		count := 0;
		WHILE Runtime.GetProcedureName(index, count, name, LEN(name)) DO
			INC(count)
		END;
		NEW(module.command, count);
		FOR i := 0 TO count - 1 DO
			IGNORE Runtime.GetProcedureName(index, i, module.command[i].name, LEN(name));
			AddToChecksum(module.crc, module.command[i].name)
		END;
		RETURN module
	END Describe;

	PROCEDURE AddToChecksum(VAR checksum: SIGNED32; CONST name: Name);
	VAR i: SIZE;
	BEGIN
		FOR i := 0 TO Chars.Length(name) DO
			checksum := checksum * 65599 + ORD(name[i])
		END
	END AddToChecksum;

END Modules.
