(*$ dialect 2004 *)
(** Bluebottle's commands, which are exported procedures of the form P(par: PTR): PTR, and their parameters. *)
MODULE AosCommands;

IMPORT Runtime, Chars, CommandLines, AosModules;

CONST
	Wait* = CommandLines.Wait; (** A flag: return only when the command has. *)

	Ok* = 0; (** The command has started, or with Wait has returned. *)
	CommandNotFound* = 3901; (** The module has no such command. *)
	CommandError* = 3902; (** The command ended in a trap. *)

TYPE
	String* = Chars.String; (** A POINTER TO ARRAY OF CHAR. *)

	(** What a command gets as par. *)
	Parameters* = POINTER TO RECORD
		str*: String; (** Its arguments, with blanks between them. *)
		restart*: BOOLEAN; (** An activated command that sets this is called again after a trap. *)
		context*: PTR (** Whatever its caller wants it to see. *)
	END;

	Runner = OBJECT
	VAR
		command: AosModules.CommandParProc;
		parameters: Parameters;
		awaited, returned, finished: BOOLEAN;

		PROCEDURE &Init(command: AosModules.CommandParProc; parameters: Parameters; awaited: BOOLEAN);
		BEGIN
			SELF.awaited := awaited;
			SELF.command := command;
			SELF.parameters := parameters
		END Init;

		PROCEDURE Run;
		BEGIN
			Invoke(command, parameters);
			returned := TRUE
		FINALLY
			BEGIN {EXCLUSIVE}
				finished := TRUE
			END
		END Run;

		PROCEDURE Join(): BOOLEAN;
		BEGIN {EXCLUSIVE}
			AWAIT(finished);
			RETURN returned
		END Join;

	BEGIN {ACTIVE}
		REPEAT
			Run
		UNTIL returned OR ~parameters.restart;
		IF ~returned & ~awaited THEN
			(* With nobody to hear of the trap, it must show in the exit status. *)
			Runtime.Trap("a command ended in a trap")
		END
	END Runner;

	(** The parameters of the command that started the calling activity. Outside one, they hold the program's arguments. *)
	PROCEDURE GetPar*(): Parameters;
	VAR context: PTR;
	BEGIN
		context := Runtime.Context();
		IF (context # NIL) & (context IS Parameters) THEN
			RETURN context(Parameters)
		END;
		RETURN NewParameters(CommandLines.Arguments())
	END GetPar;

	(** Calls command with the program's arguments, as the option --command does. *)
	PROCEDURE RunWithStandardParameters*(command: AosModules.CommandParProc);
	BEGIN
		Invoke(command, NewParameters(CommandLines.Arguments()))
	END RunWithStandardParameters;

	(** Starts a command of this program, given as "Module.Procedure", in an activity of its own. par may be NIL.
		Unless res is Ok, msg explains it. *)
	PROCEDURE Activate*(cmd: ARRAY OF CHAR; par: Parameters; flags: SET; VAR res: LONGINT; VAR msg: ARRAY OF CHAR);
	VAR moduleName, name: ARRAY 96 OF CHAR; command: AosModules.CommandParProc; runner: Runner;
	BEGIN
		Chars.Divide(cmd, Chars.FindLast(cmd, "."), moduleName, name);
		IF (AosModules.ThisModule(moduleName, res, msg) = NIL) OR (name = "") THEN
			RETURN
		END;
		command := AosModules.GetCommandByString(cmd);
		IF command = NIL THEN
			res := CommandNotFound;
			COPY(Chars.Join(cmd, " is not a command")^, msg);
			RETURN
		END;
		IF par = NIL THEN
			par := NewParameters(Chars.Copy(""))
		END;
		NEW(runner, command, par, Wait IN flags);
		IF (Wait IN flags) & ~runner.Join() THEN
			res := CommandError;
			COPY(Chars.Join(cmd, " ended in a trap")^, msg)
		END
	END Activate;

	(** Activates each command of a list such as "A.P 1 2; B.Q", until one fails. SEQ before the list means Wait,
		and PAR the opposite. *)
	PROCEDURE Call*(cmds: ARRAY OF CHAR; flags: SET; VAR res: LONGINT; VAR msg: ARRAY OF CHAR);
	VAR position: SIZE; wideFlags: SET64; command, arguments: String;
	BEGIN
		res := Ok;
		COPY("", msg);
		wideFlags := flags;
		position := CommandLines.First(cmds, wideFlags);
		WHILE (res = Ok) & CommandLines.Next(cmds, position, command, arguments) DO
			Activate(command^, NewParameters(arguments), SET32(wideFlags), res, msg)
		END
	END Call;

	PROCEDURE NewParameters(arguments: String): Parameters;
	VAR parameters: Parameters;
	BEGIN
		NEW(parameters);
		parameters.str := arguments;
		RETURN parameters
	END NewParameters;

	PROCEDURE Invoke(command: AosModules.CommandParProc; parameters: Parameters);
	VAR result: PTR;
	BEGIN
		Runtime.SetContext(parameters);
		result := command(parameters)
	END Invoke;

END AosCommands.
