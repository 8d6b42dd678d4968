(*$ dialect 2019 *)
(** Uses the C library's regular expressions to print the lines of standard input that match a pattern.

	aoc run examples/Grep.Mod -- 'PROCEDURE +[{]C[}]' < examples/Grep.Mod *)
MODULE Grep;

IMPORT Commands, Program, Streams;

CONST
	(* From regex.h *)
	Extended = 1;
	NoSubmatches = 8;

TYPE
	(* C's regex_t, whose fields only C looks at. *)
	Expression = RECORD
		opaque: ARRAY 8 OF ADDRESS
	END;

VAR
	expression: Expression;

	PROCEDURE {C} regcomp(VAR expression: Expression; CONST pattern: ARRAY OF CHAR; flags: SIGNED32): SIGNED32 EXTERN "regcomp";
	PROCEDURE {C} regexec(CONST expression: Expression; CONST text: ARRAY OF CHAR; count: SIZE; matches: ADDRESS; flags: SIGNED32): SIGNED32 EXTERN "regexec";
	PROCEDURE {C} regerror(code: SIGNED32; CONST expression: Expression; VAR message: ARRAY OF CHAR; size: SIZE): SIZE EXTERN "regerror";
	PROCEDURE {C} regfree(VAR expression: Expression) EXTERN "regfree";

	PROCEDURE Fail(CONST message: ARRAY OF CHAR);
	BEGIN
		Program.Complain(message);
		Program.Exit(2)
	END Fail;

	PROCEDURE Compile(pattern: Program.String);
	VAR code: SIGNED32; message: ARRAY 200 OF CHAR;
	BEGIN
		code := regcomp(expression, pattern^, Extended + NoSubmatches);
		IF code # 0 THEN
			IGNORE regerror(code, expression, message, LEN(message));
			Fail(message)
		END
	END Compile;

	(* Copies the lines that match, however long they are, and tells whether there was one. *)
	PROCEDURE Filter(in: Streams.Reader; out: Streams.Writer): BOOLEAN;
	VAR line: Streams.Buffer; found: BOOLEAN;
	BEGIN
		NEW(line, 256);
		WHILE in.Available() > 0 DO
			line.Clear;
			WHILE ~in.EOLN() DO
				line.GetWriter().Char(in.Get())
			END;
			in.SkipLn;
			IF regexec(expression, line.GetString()^, 0, 0, 0) = 0 THEN
				line.Write(out);
				out.Ln;
				found := TRUE
			END
		END;
		IF (in.res # Streams.Ok) & (in.res # Streams.EOF) THEN
			Fail("Grep: cannot read standard input")
		END;
		RETURN found
	END Filter;

	PROCEDURE Main(context: Commands.Context);
	VAR found: BOOLEAN;
	BEGIN
		IF Program.ArgumentCount() # 1 THEN
			Fail("usage: Grep pattern < file")
		END;
		Compile(Program.Argument(1));
		found := Filter(context.in, context.out);
		regfree(expression);
		IF ~found THEN
			Program.Exit(1)
		END
	END Main;

BEGIN
	Main(Commands.GetContext())
END Grep.
