(*$ dialect 2019 *)
(** A Unix filter: counts the words in its files, or in standard input, and prints the most frequent first.

	aoc run examples/Frequency.Mod -- --top=5 README.md *)
MODULE Frequency;

IMPORT Commands, Files, Options, Program, Streams, Strings;

TYPE
	Word = POINTER TO RECORD
		text: Strings.String;
		count: SIZE;
		next: Word
	END;
	Words = POINTER TO ARRAY OF Word;

VAR
	buckets: ARRAY 65536 OF Word;
	distinct: SIZE;

	PROCEDURE Count(CONST text: ARRAY OF CHAR);
	VAR hash: UNSIGNED16; word: Word; i: SIZE;
	BEGIN
		FOR i := 0 TO Strings.Length(text) - 1 DO
			hash := hash * 31 + UNSIGNED16(ORD(text[i]))
		END;
		word := buckets[hash];
		WHILE (word # NIL) & (word.text^ # text) DO
			word := word.next
		END;
		IF word = NIL THEN
			NEW(word);
			word.text := Strings.NewString(text);
			word.next := buckets[hash];
			buckets[hash] := word;
			INC(distinct)
		END;
		INC(word.count)
	END Count;

	PROCEDURE Read(in: Streams.Reader; CONST name: ARRAY OF CHAR);
	VAR text: ARRAY 256 OF CHAR;
	BEGIN
		REPEAT
			in.SkipWhitespace;
			in.Token(text);
			IF text # "" THEN
				Strings.LowerCase(text);
				Count(text)
			END
		UNTIL in.res # Streams.Ok;
		IF in.res # Streams.EOF THEN
			Fail("Frequency: cannot read ", name)
		END
	END Read;

	PROCEDURE Precedes(first, second: Word): BOOLEAN;
	BEGIN
		RETURN (first.count > second.count) OR (first.count = second.count) & (first.text^ < second.text^)
	END Precedes;

	(* Shell's sort *)
	PROCEDURE Sort(words: Words);
	VAR word: Word; gap, i, j: SIZE;
	BEGIN
		gap := LEN(words);
		WHILE gap > 1 DO
			gap := MAX(gap * 4 DIV 9, 1);
			FOR i := gap TO LEN(words) - 1 DO
				word := words[i];
				j := i;
				WHILE (j >= gap) & Precedes(word, words[j - gap]) DO
					words[j] := words[j - gap];
					DEC(j, gap)
				END;
				words[j] := word
			END
		END
	END Sort;

	PROCEDURE Print(out: Streams.Writer; top: SIZE);
	VAR words: Words; word: Word; filled, i: SIZE;
	BEGIN
		NEW(words, distinct);
		FOR i := 0 TO LEN(buckets) - 1 DO
			word := buckets[i];
			WHILE word # NIL DO
				words[filled] := word;
				INC(filled);
				word := word.next
			END
		END;
		Sort(words);
		FOR i := 0 TO MIN(top, distinct) - 1 DO
			out.Int(words[i].count, 7);
			out.Char(" ");
			out.String(words[i].text^);
			out.Ln
		END
	END Print;

	PROCEDURE Fail(CONST message, subject: ARRAY OF CHAR);
	BEGIN
		Program.Complain(Strings.ConcatToNew(message, subject)^);
		Program.Exit(1)
	END Fail;

	PROCEDURE Main(context: Commands.Context);
	VAR options: Options.Options; top: SIGNED32; name: ARRAY 4096 OF CHAR; file: Files.File;
	BEGIN
		NEW(options);
		options.Add("n", "top", Options.Integer, "print only this many words");
		IF ~options.Parse(context.arg, context.error) THEN
			Program.Complain("usage: Frequency [option] [file...]");
			options.ShowOptions(context.error);
			Program.Exit(2)
		END;
		IF ~options.GetInteger("top", top) THEN
			top := MAX(SIGNED32)
		END;
		WHILE context.arg.GetString(name) DO
			file := Files.Old(name);
			IF file = NIL THEN
				Fail("Frequency: cannot open ", name)
			END;
			Read(file.NewReader(), name)
		END;
		IF file = NIL THEN
			Read(context.in, "standard input")
		END;
		Print(context.out, top)
	END Main;

BEGIN
	Main(Commands.GetContext())
END Frequency.
