(*$ dialect 2019 *)
(** What a command-line program needs and neither classic library has: arguments, the environment, an exit
	status, standard error, a monotonic clock and errno. It serves both dialects. *)
MODULE Program;

IMPORT Runtime, Chars, ErrorNumbers;

TYPE
	(** A string on the heap. *)
	String* = Chars.String;

	(** The number of arguments, not counting the program's name. *)
	PROCEDURE ArgumentCount*(): SIGNED32;
	BEGIN
		RETURN Runtime.ArgumentCount() - 1
	END ArgumentCount;

	(** An argument from 1 to ArgumentCount(), the program's name for 0, and otherwise NIL. *)
	PROCEDURE Argument*(index: SIGNED32): String;
	BEGIN
		RETURN Chars.FromC(Runtime.Argument(index))
	END Argument;

	(** Copies an argument to value. Returns FALSE if there is none, or if it had to be cut short. *)
	PROCEDURE GetArgument*(index: SIGNED32; VAR value: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Store(Argument(index), value)
	END GetArgument;

	(** The value of an environment variable, or NIL if it is not set. *)
	PROCEDURE Environment*(CONST name: ARRAY OF CHAR): String;
	BEGIN
		RETURN Chars.FromC(Runtime.Environment(Chars.Copy(name)^))
	END Environment;

	(** Copies an environment variable to value. Returns FALSE if it is not set, or if it had to be cut short. *)
	PROCEDURE GetEnvironment*(CONST name: ARRAY OF CHAR; VAR value: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Store(Environment(name), value)
	END GetEnvironment;

	(** Runs the termination handlers, writes out all output and ends the program with a status from 0 to 255. *)
	PROCEDURE Exit*(status: SIGNED32);
	BEGIN
		Runtime.Exit(status)
	END Exit;

	(** Writes message to standard error, as one line. *)
	PROCEDURE Complain*(CONST message: ARRAY OF CHAR);
	VAR line: String;
	BEGIN
		line := Chars.Copy(message);
		line[LEN(line) - 1] := 0AX;
		ErrorNumbers.Check(Runtime.Write(Runtime.Error, ADDRESSOF(line[0]), LEN(line)), "write to", "standard error")
	END Complain;

	(** The time on a clock that never goes back. Only differences have a meaning. *)
	PROCEDURE Nanoseconds*(): SIGNED64;
	BEGIN
		RETURN Runtime.Now()
	END Nanoseconds;

	(** Suspends the calling activity, and no other, for at least the given time. *)
	PROCEDURE Sleep*(milliseconds: SIGNED32);
	BEGIN
		Runtime.Sleep(SIGNED64(milliseconds) * 1000000)
	END Sleep;

	(** The errno that this activity's last call of a {C} procedure left. Read it before calling the library again. *)
	PROCEDURE Errno*(): SIGNED32;
	BEGIN
		RETURN Runtime.Errno()
	END Errno;

	(** What the C library says about an errno, such as "No such file or directory". *)
	PROCEDURE ErrorText*(errno: SIGNED32): String;
	BEGIN
		RETURN ErrorNumbers.Text(errno)
	END ErrorText;

	(** A copy of the string that a C function returned, or NIL if the address is 0. *)
	PROCEDURE StringAt*(address: ADDRESS): String;
	BEGIN
		RETURN Chars.FromC(address)
	END StringAt;

	PROCEDURE Store(string: String; VAR value: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		IF string = NIL THEN
			COPY("", value);
			RETURN FALSE
		END;
		COPY(string^, value);
		RETURN LEN(string) <= LEN(value)
	END Store;

END Program.
