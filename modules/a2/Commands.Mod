(*$ dialect 2019 *)
(** Commands, and the context that gives them their arguments and streams. A command is an exported procedure with
	no parameter or with one Context. *)
MODULE Commands;

IMPORT Runtime, Chars, CommandLines, IntegerText, Program, StandardStreams, Modules, Streams;

CONST
	Wait* = CommandLines.Wait; (** A flag: return only when the command has. *)
	InheritContext* = 1; (** A flag for Call: use the caller's streams rather than the standard ones. *)
	Silent* = 2; (** A flag for Call: drop what the commands write. *)

	Ok* = 0; (** The command succeeded. *)
	CommandNotFound* = 3901; (** The module has no such command. *)
	CommandError* = 3902; (** The command failed. *)
	CommandParseError* = 3903; (** The command or its arguments are malformed. *)
	CommandTrapped* = 3904; (** The command ended in a trap. *)

	Delimiter* = "."; (** Stands between the names of module and procedure. *)

TYPE
	(** What a command works with. *)
	Context* = OBJECT
	VAR
		in-: Streams.Reader; (** Its input. *)
		arg-: Streams.Reader; (** Its arguments, with blanks between them. GetString reads one. *)
		out-: Streams.Writer; (** Its output. *)
		error-: Streams.Writer; (** Where it reports errors. *)
		caller-: OBJECT; (** Whatever its caller wants it to see. *)
		result*: INTEGER; (** Ok, unless the command sets it to say that it failed. *)

		(** A reader that is NIL means an empty one, and a writer that is NIL the standard stream. *)
		PROCEDURE &Init*(in, arg: Streams.Reader; out, error: Streams.Writer; caller: OBJECT);
		BEGIN
			SELF.in := OrEmpty(in);
			SELF.arg := OrEmpty(arg);
			SELF.out := out;
			SELF.error := error;
			IF out = NIL THEN
				SELF.out := StandardStreams.output
			END;
			IF error = NIL THEN
				SELF.error := StandardStreams.error
			END;
			SELF.caller := caller;
			result := Ok
		END Init;
	END Context;

	(** A command that takes a context. *)
	ContextCommand* = PROCEDURE (context: Context);

	Runner = OBJECT
	VAR
		plain: PROCEDURE;
		withContext: ContextCommand;
		context: Context;
		result: INTEGER;
		awaited, finished: BOOLEAN;

		PROCEDURE &Init(plain: PROCEDURE; withContext: ContextCommand; context: Context; awaited: BOOLEAN);
		BEGIN
			SELF.awaited := awaited;
			SELF.plain := plain;
			SELF.withContext := withContext;
			SELF.context := context
		END Init;

		PROCEDURE Run;
		BEGIN
			Runtime.SetContext(context);
			IF plain # NIL THEN
				plain
			ELSE
				withContext(context)
			END;
			result := context.result
		END Run;

		PROCEDURE RunAndSurvive;
		BEGIN
			result := CommandTrapped;
			Run
		FINALLY
			Flush
		END RunAndSurvive;

		PROCEDURE Flush;
		BEGIN
			context.out.Update;
			context.error.Update
		END Flush;

		PROCEDURE Join(): INTEGER;
		BEGIN {EXCLUSIVE}
			AWAIT(finished);
			RETURN result
		END Join;

	BEGIN {ACTIVE}
		IF awaited THEN
			RunAndSurvive
		ELSE
			(* With nobody to hear of a trap, it must show in the exit status. *)
			Run;
			Flush
		END;
		BEGIN {EXCLUSIVE}
			finished := TRUE
		END
	END Runner;

VAR
	standard: Context;

	(** The context of the command that started the calling activity. Outside one, it is the standard context: the
		program's arguments, and standard input, output and error. *)
	PROCEDURE GetContext*(): Context;
	VAR context: ANY;
	BEGIN
		context := Runtime.Context();
		IF (context # NIL) & (context IS Context) THEN
			RETURN context(Context)
		END;
		RETURN standard
	END GetContext;

	(** Calls command with the standard context, as the option --command does. If its result is not Ok, the program
		ends: with the result as its status if that is from 1 to 255, and otherwise with a message and status 1. *)
	PROCEDURE RunWithStandardContext*(command: ContextCommand);
	VAR message: ARRAY 64 OF CHAR;
	BEGIN
		command(standard);
		IF standard.result # Ok THEN
			standard.out.res := Streams.Ok;
			IF (standard.result >= 1) & (standard.result <= 255) THEN
				Program.Exit(standard.result)
			END;
			message := "the command failed with result ";
			IntegerText.Append(message, standard.result, 0);
			Program.Complain(message);
			Program.Exit(1)
		END
	END RunWithStandardContext;

	(** Takes "Module.Procedure" or "Module" apart. If it is neither, res is CommandParseError and msg says so. *)
	PROCEDURE Split*(CONST cmdstr: ARRAY OF CHAR; VAR moduleName, procedureName: Modules.Name; VAR res: INTEGER; VAR msg: ARRAY OF CHAR);
	VAR length: SIZE;
	BEGIN
		length := Chars.Length(cmdstr);
		Chars.Divide(cmdstr, Chars.FindLast(cmdstr, Delimiter), moduleName, procedureName);
		IF (moduleName = "") OR (length > Chars.Length(moduleName) + 1 + Chars.Length(procedureName)) THEN
			res := CommandParseError;
			COPY(Chars.Join(cmdstr, " is not of the form Module.Procedure")^, msg)
		ELSE
			res := Ok;
			COPY("", msg)
		END
	END Split;

	(** Starts a command of this program in an activity of its own. A context that is NIL means one with no arguments.
		With Wait in flags, res is the command's result. Unless res is Ok, msg explains it. *)
	PROCEDURE Activate*(CONST cmd: ARRAY OF CHAR; context: Context; flags: SET; VAR res: INTEGER; VAR msg: ARRAY OF CHAR);
	VAR module, name: Modules.Name; plain: PROCEDURE; withContext: ContextCommand; runner: Runner;
	BEGIN
		Split(cmd, module, name, res, msg);
		IF (res # Ok) OR (Modules.ThisModule(module, res, msg) = NIL) OR (name = "") THEN
			RETURN
		END;
		GETPROCEDURE(module, name, plain);
		GETPROCEDURE(module, name, withContext);
		IF (plain = NIL) & (withContext = NIL) THEN
			res := CommandNotFound;
			COPY(Chars.Join(cmd, " is not a command")^, msg);
			RETURN
		END;
		IF context = NIL THEN
			NEW(context, NIL, NIL, NIL, NIL, NIL)
		END;
		NEW(runner, plain, withContext, context, Wait IN flags);
		IF Wait IN flags THEN
			res := runner.Join();
			IF res = CommandTrapped THEN
				COPY(Chars.Join(cmd, " ended in a trap")^, msg)
			ELSIF res # Ok THEN
				COPY(Chars.Join(cmd, " failed")^, msg)
			END
		END
	END Activate;

	(** Activates each command of a list such as "A.P 1 2; B.Q", until one fails. SEQ before the list means Wait,
		and PAR the opposite. *)
	PROCEDURE Call*(cmds: ARRAY OF CHAR; flags: SET; VAR res: INTEGER; VAR msg: ARRAY OF CHAR);
	VAR position: SIZE; command, arguments: Chars.String;
	BEGIN
		res := Ok;
		COPY("", msg);
		position := CommandLines.First(cmds, flags);
		WHILE (res = Ok) & CommandLines.Next(cmds, position, command, arguments) DO
			Activate(command^, ContextFor(arguments^, flags), flags, res, msg)
		END
	END Call;

	PROCEDURE ContextFor(CONST arguments: ARRAY OF CHAR; flags: SET): Context;
	VAR own: Context; in: Streams.Reader; out, error: Streams.Writer; caller: OBJECT;
	BEGIN
		IF InheritContext IN flags THEN
			own := GetContext();
			in := own.in;
			out := own.out;
			error := own.error;
			caller := own.caller
		END;
		IF Silent IN flags THEN
			Streams.OpenWriter(out, Drop);
			error := out
		END;
		RETURN NEW Context(in, ReaderOf(arguments), out, error, caller)
	END ContextFor;

	PROCEDURE Drop(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
	BEGIN
		res := Streams.Ok
	END Drop;

	PROCEDURE ReaderOf(CONST text: ARRAY OF CHAR): Streams.Reader;
	VAR reader: Streams.StringReader;
	BEGIN
		Streams.OpenStringReader(reader, text);
		RETURN reader
	END ReaderOf;

	PROCEDURE OrEmpty(reader: Streams.Reader): Streams.Reader;
	BEGIN
		IF reader = NIL THEN
			RETURN ReaderOf("")
		END;
		RETURN reader
	END OrEmpty;

BEGIN
	NEW(standard, StandardStreams.input, ReaderOf(CommandLines.Arguments()^), NIL, NIL, NIL)
END Commands.
