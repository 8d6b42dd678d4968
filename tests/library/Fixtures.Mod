(*$ dialect 2019 *)
(** What several of these tests need. *)
MODULE Fixtures;

IMPORT Files, Streams;

	PROCEDURE {C} open(CONST name: ARRAY OF CHAR; flags: SIGNED32): SIGNED32 EXTERN "open";
	PROCEDURE {C} dup2(old, new: SIGNED32): SIGNED32 EXTERN "dup2";

	(** Makes every write to standard output fail as on a full disk. *)
	PROCEDURE FillOutput*;
	BEGIN
		ASSERT(dup2(open("/dev/full", 1), 1) = 1)
	END FillOutput;

	(** Makes every read from standard input fail. *)
	PROCEDURE BreakInput*;
	BEGIN
		ASSERT(dup2(open(".", 0), 0) = 0)
	END BreakInput;

	(** A reader of text. *)
	PROCEDURE Reader*(CONST text: ARRAY OF CHAR): Streams.Reader;
	VAR reader: Streams.StringReader;
	BEGIN
		Streams.OpenStringReader(reader, text);
		RETURN reader
	END Reader;

	(** Registers a file that holds text. *)
	PROCEDURE Store*(CONST name, text: ARRAY OF CHAR);
	VAR writer: Files.Writer;
	BEGIN
		writer := Files.New(name).NewWriter();
		writer.String(text);
		writer.Update;
		Files.Register(writer.Base())
	END Store;

	(** Whether there is a file that holds just text. *)
	PROCEDURE Holds*(CONST name, text: ARRAY OF CHAR): BOOLEAN;
	VAR file: Files.File; contents: ARRAY 256 OF CHAR;
	BEGIN
		file := Files.Old(name);
		IF file = NIL THEN
			RETURN FALSE
		END;
		file.NewReader().RawString(contents);
		RETURN contents = text
	END Holds;

	(** The number of files that fit mask. *)
	PROCEDURE Count*(CONST mask: ARRAY OF CHAR): SIZE;
	VAR enumerator: Files.Enumerator;
	BEGIN
		NEW(enumerator);
		enumerator.Open(mask, {});
		RETURN enumerator.size
	END Count;

END Fixtures.
