(*$ dialect 2019 *)
(** Command lines as Commands and AosCommands see them: one string of arguments, and lists of commands. *)
MODULE CommandLines;

IMPORT Chars, Program;

CONST
	(** The flag that makes a caller wait for its command. *)
	Wait* = 0;

	(** The program's arguments with blanks between them. Those that a stream's GetString would split are quoted;
		of an option such as --title=A B, only the value is. *)
	PROCEDURE Arguments*(): Chars.String;
	VAR line, argument: Chars.String; length: SIZE; index: SIGNED32;
	BEGIN
		length := 1;
		FOR index := 1 TO Program.ArgumentCount() DO
			INC(length, LEN(Program.Argument(index)) + 2)
		END;
		NEW(line, length);
		length := 0;
		FOR index := 1 TO Program.ArgumentCount() DO
			IF index > 1 THEN
				line[length] := " ";
				INC(length)
			END;
			argument := Quoted(Program.Argument(index));
			Chars.Put(argument^, 0, Chars.Length(argument^), line^, length);
			INC(length, Chars.Length(argument^))
		END;
		RETURN line
	END Arguments;

	(** The position of the first command in a list. A SEQ or PAR before it puts Wait into flags or takes it out. *)
	PROCEDURE First*(CONST list: ARRAY OF CHAR; VAR flags: SET): SIZE;
	VAR position: SIZE;
	BEGIN
		position := Chars.SkipSpace(list, 0);
		IF Chars.IsSpace(Chars.At(list, position + 3)) THEN
			IF Chars.Holds(list, position, "SEQ") THEN
				INCL(flags, Wait);
				INC(position, 3)
			ELSIF Chars.Holds(list, position, "PAR") THEN
				EXCL(flags, Wait);
				INC(position, 3)
			END
		END;
		RETURN position
	END First;

	(** Gives the command at position and its arguments, up to a semicolon, and moves on. Returns FALSE at the end. *)
	PROCEDURE Next*(CONST list: ARRAY OF CHAR; VAR position: SIZE; VAR command, arguments: Chars.String): BOOLEAN;
	BEGIN
		WHILE Chars.IsSpace(Chars.At(list, position)) OR (Chars.At(list, position) = ";") DO
			INC(position)
		END;
		command := Take(list, position, TRUE);
		position := Chars.SkipSpace(list, position);
		arguments := Take(list, position, FALSE);
		RETURN command[0] # 0X
	END Next;

	PROCEDURE Take(CONST list: ARRAY OF CHAR; VAR position: SIZE; oneWord: BOOLEAN): Chars.String;
	VAR start: SIZE; text: Chars.String;
	BEGIN
		start := position;
		WHILE (Chars.At(list, position) # 0X) & (list[position] # ";") & ~(oneWord & Chars.IsSpace(list[position])) DO
			INC(position)
		END;
		NEW(text, position - start + 1);
		Chars.Move(list, start, position - start, text^, 0);
		RETURN text
	END Take;

	PROCEDURE Quoted(argument: Chars.String): Chars.String;
	VAR start, i: SIZE; plain: BOOLEAN; quote: ARRAY 2 OF CHAR; result: Chars.String;
	BEGIN
		start := 0;
		IF argument[0] = "-" THEN
			start := Chars.Find(argument^, 0, "=") + 1
		END;
		plain := (argument[start] # 0X) & (argument[start] # '"') & (argument[start] # "'");
		FOR i := start TO LEN(argument) - 1 DO
			plain := plain & ~Chars.IsSpace(argument[i])
		END;
		IF plain THEN
			RETURN argument
		END;
		quote := '"';
		IF Chars.FindLast(argument^, '"') >= 0 THEN
			quote := "'"
		END;
		NEW(result, LEN(argument) + 2);
		COPY(argument^, result^);
		Chars.Splice(result^, start, 0, quote);
		Chars.Append(result^, quote);
		RETURN result
	END Quoted;

END CommandLines.
