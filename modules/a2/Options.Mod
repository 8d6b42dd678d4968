(*$ dialect 2019 *)
(** Options at the start of a command's arguments: -v, several flags as -vq, --verbose, and values as -n=3 or
	--title="A B". They end before the first other argument, or after "--". *)
MODULE Options;

IMPORT Chars, IntegerScanning, RealText, StandardStreams, Streams;

CONST
	Flag* = 0; (** An option that is given or not. It may have the value true, yes or on, or false, no or off. *)
	String* = 1; (** An option with any text as its value. *)
	Integer* = 2; (** An option with an integer: decimal, or hexadecimal as 0FFH or 0xFF. *)
	Real* = 3; (** An option with a real. *)

TYPE
	Name* = ARRAY 32 OF CHAR; (** The long name of an option. *)
	Parameter* = ARRAY 256 OF CHAR; (** Room for a usual value. Longer ones work too. *)

	Option = POINTER TO RECORD
		letter: CHAR;
		name: Name;
		type: SIGNED32;
		description: Chars.String;
		stage: SIZE; (* in which it was set, or 0 *)
		text: Chars.String;
		integer: SIGNED64;
		real: FLOAT64;
		next: Option
	END;

	(** The options that a command takes, and their values. *)
	Options* = OBJECT
	VAR
		first: Option;
		stage: SIZE; (* counts the calls of Parse and its kin *)
		reportsUnknown: BOOLEAN;
		error: Streams.Writer;

		(** Starts with no options. *)
		PROCEDURE &Init*;
		BEGIN
			first := NIL;
			stage := 1;
			error := StandardStreams.error
		END Init;

		(** Declares an option with a name, a letter unless ch is 0X, or both. Of two with the same, the first counts. *)
		PROCEDURE Add*(ch: CHAR; CONST name: Name; type: SIGNED32; description := "": ARRAY OF CHAR);
		VAR option, last: Option;
		BEGIN
			ASSERT((type >= Flag) & (type <= Real));
			NEW(option);
			option.letter := ch;
			option.name := name;
			option.type := type;
			option.description := Chars.Copy(description);
			IF first = NIL THEN
				first := option
			ELSE
				last := first;
				WHILE last.next # NIL DO
					last := last.next
				END;
				last.next := option
			END
		END Add;

		(** Reads options from arg, and leaves it at what follows. They replace values from an earlier call. For each
			mistake, it writes a line to error, or to standard error if that is NIL, and the result is FALSE. *)
		PROCEDURE Parse*(arg: Streams.Reader; error: Streams.Writer): BOOLEAN;
		BEGIN
			RETURN ParseStage(arg, error, TRUE)
		END Parse;

		(** Like Parse, but it writes nothing about unknown options, which a later stage may declare. *)
		PROCEDURE ParseStaged*(arg: Streams.Reader; error: Streams.Writer): BOOLEAN;
		BEGIN
			RETURN ParseStage(arg, error, FALSE)
		END ParseStaged;

		(** Like Parse, from a string. *)
		PROCEDURE ParseString*(CONST string: ARRAY OF CHAR; error: Streams.Writer): BOOLEAN;
		VAR reader: Streams.StringReader;
		BEGIN
			Streams.OpenStringReader(reader, string);
			RETURN Parse(reader, error)
		END ParseString;

		(** Whether a flag is set. Here and below, a name of one character may also be the option's letter. *)
		PROCEDURE GetFlag*(CONST name: Name): BOOLEAN;
		VAR option: Option;
		BEGIN
			RETURN IsSet(name, Flag, option) & (option.integer # 0)
		END GetFlag;

		(** Whether an option of type Integer is set. If so, it gives the value. *)
		PROCEDURE GetInteger64*(CONST name: Name; VAR integer: SIGNED64): BOOLEAN;
		VAR option: Option;
		BEGIN
			IF ~IsSet(name, Integer, option) THEN
				RETURN FALSE
			END;
			integer := option.integer;
			RETURN TRUE
		END GetInteger64;

		(** Like GetInteger64, but FALSE too if the value needs more than 32 bits. *)
		PROCEDURE GetInteger*(CONST name: Name; VAR integer: SIGNED32): BOOLEAN;
		VAR wide: SIGNED64;
		BEGIN
			IF ~GetInteger64(name, wide) OR (wide < MIN(SIGNED32)) OR (wide > 0FFFFFFFFH) THEN
				RETURN FALSE
			END;
			integer := SIGNED32(wide);
			RETURN TRUE
		END GetInteger;

		(** Like GetInteger64, for type String. *)
		PROCEDURE GetString*(CONST name: Name; VAR string: ARRAY OF CHAR): BOOLEAN;
		VAR option: Option;
		BEGIN
			IF ~IsSet(name, String, option) THEN
				RETURN FALSE
			END;
			COPY(option.text^, string);
			RETURN TRUE
		END GetString;

		(** Like GetInteger64, for type Real. *)
		PROCEDURE GetReal*(CONST name: Name; VAR real: FLOAT64): BOOLEAN;
		VAR option: Option;
		BEGIN
			IF ~IsSet(name, Real, option) THEN
				RETURN FALSE
			END;
			real := option.real;
			RETURN TRUE
		END GetReal;

		(** Sets the flag with the letter ch or the given name. Returns FALSE if there is none. *)
		PROCEDURE SetFlag*(ch: CHAR; CONST name: Name): BOOLEAN;
		BEGIN
			RETURN Set(Find(ch, name), Flag, "true")
		END SetFlag;

		(** Like SetFlag, for type Integer. Returns FALSE too if string is no integer. *)
		PROCEDURE SetInteger*(ch: CHAR; CONST name: Name; CONST string: ARRAY OF CHAR): BOOLEAN;
		BEGIN
			RETURN Set(Find(ch, name), Integer, string)
		END SetInteger;

		(** Like SetFlag, for type String. *)
		PROCEDURE SetString*(ch: CHAR; CONST name: Name; CONST string: ARRAY OF CHAR): BOOLEAN;
		BEGIN
			RETURN Set(Find(ch, name), String, string)
		END SetString;

		(** Unsets every option. *)
		PROCEDURE Clear*;
		VAR option: Option;
		BEGIN
			option := first;
			WHILE option # NIL DO
				option.stage := 0;
				option := option.next
			END
		END Clear;

		(** Forgets every option. *)
		PROCEDURE Reset*;
		BEGIN
			first := NIL
		END Reset;

		(** Lists the options with their descriptions, for a usage message. *)
		PROCEDURE ShowOptions*(out: Streams.Writer);
		BEGIN
			List(out, FALSE)
		END ShowOptions;

		(** Lists the options with their values. *)
		PROCEDURE Show*(out: Streams.Writer);
		BEGIN
			List(out, TRUE)
		END Show;

		PROCEDURE List(out: Streams.Writer; values: BOOLEAN);
		VAR option: Option;
		BEGIN
			option := first;
			WHILE option # NIL DO
				out.Char(9X);
				IF option.letter # 0X THEN
					out.Char("-");
					out.Char(option.letter)
				END;
				IF (option.letter # 0X) & (option.name # "") THEN
					out.String(", ")
				END;
				IF option.name # "" THEN
					out.String("--");
					out.String(option.name)
				END;
				IF values & (option.stage # 0) THEN
					out.Char("=");
					out.String(option.text^)
				ELSIF ~values & (option.description[0] # 0X) THEN
					out.Char(9X);
					out.String(option.description^)
				END;
				out.Ln;
				option := option.next
			END;
			out.Update
		END List;

		PROCEDURE Find(letter: CHAR; CONST name: ARRAY OF CHAR): Option;
		VAR option: Option;
		BEGIN
			IF (letter = 0X) & (Chars.Length(name) = 1) THEN
				letter := name[0]
			END;
			option := first;
			WHILE (option # NIL) & ((letter = 0X) OR (option.letter # letter)) & ((name = "") OR (option.name # name)) DO
				option := option.next
			END;
			RETURN option
		END Find;

		PROCEDURE IsSet(CONST name: Name; type: SIGNED32; VAR option: Option): BOOLEAN;
		BEGIN
			option := Find(0X, name);
			RETURN (option # NIL) & (option.type = type) & (option.stage # 0)
		END IsSet;

		PROCEDURE Set(option: Option; type: SIGNED32; CONST text: ARRAY OF CHAR): BOOLEAN;
		VAR valid: BOOLEAN; position: SIZE; integer: SIGNED64; real: FLOAT64;
		BEGIN
			IF (option = NIL) OR (option.type # type) THEN
				RETURN FALSE
			END;
			CASE type OF
			| Flag:
				valid := (text = "true") OR (text = "TRUE") OR (text = "yes") OR (text = "on");
				IF valid THEN
					integer := 1
				END;
				valid := valid OR (text = "false") OR (text = "FALSE") OR (text = "no") OR (text = "off")
			| String:
				valid := TRUE
			| Integer:
				valid := StringToInteger(text, integer, TRUE)
			| Real:
				valid := RealText.Parse(text, position, real) & (position = Chars.Length(text))
			END;
			IF valid THEN
				option.text := Chars.Copy(text);
				option.integer := integer;
				option.real := real;
				option.stage := stage
			END;
			RETURN valid
		END Set;

		PROCEDURE ParseStage(arg: Streams.Reader; error: Streams.Writer; reportsUnknown: BOOLEAN): BOOLEAN;
		VAR start: ARRAY 2 OF CHAR; word, value: Chars.String; valid: BOOLEAN;
		BEGIN
			SELF.error := error;
			IF error = NIL THEN
				SELF.error := StandardStreams.error
			END;
			INC(stage);
			SELF.reportsUnknown := reportsUnknown;
			valid := TRUE;
			arg.SkipWhitespace;
			WHILE (arg.Peek() = "-") & arg.PeekBytes(2, start) & StartsOption(start[1]) DO
				word := ReadUntil(arg, "=", TRUE);
				value := ReadValue(arg);
				arg.SkipWhitespace;
				IF word^ = "--" THEN
					RETURN valid
				ELSIF word[1] = "-" THEN
					valid := TakeName(word^, value) & valid
				ELSE
					valid := TakeLetters(word^, value) & valid
				END
			END;
			RETURN valid
		END ParseStage;

		PROCEDURE TakeName(CONST word: ARRAY OF CHAR; value: Chars.String): BOOLEAN;
		VAR name: Chars.String;
		BEGIN
			name := Chars.Copy(word);
			Chars.Splice(name^, 0, 2, "");
			RETURN Take(Find(0X, name^), word, value)
		END TakeName;

		(* A value belongs to the last letter. *)
		PROCEDURE TakeLetters(CONST word: ARRAY OF CHAR; value: Chars.String): BOOLEAN;
		VAR spelling: ARRAY 3 OF CHAR; last, i: SIZE; own: Chars.String; valid: BOOLEAN;
		BEGIN
			valid := TRUE;
			spelling[0] := "-";
			last := Chars.Length(word) - 1;
			FOR i := 1 TO last DO
				spelling[1] := word[i];
				IF i = last THEN
					own := value
				END;
				valid := Take(Find(word[i], ""), spelling, own) & valid
			END;
			RETURN valid
		END TakeLetters;

		PROCEDURE Take(option: Option; CONST spelling: ARRAY OF CHAR; value: Chars.String): BOOLEAN;
		BEGIN
			IF option = NIL THEN
				RETURN reportsUnknown & Complain("Unknown option ", spelling, "")
			ELSIF option.stage = stage THEN
				RETURN Complain("Option ", spelling, " is given twice")
			ELSIF (value = NIL) & (option.type # Flag) THEN
				RETURN Complain("Option ", spelling, " needs a value after =")
			ELSIF value = NIL THEN
				value := Chars.Copy("true")
			END;
			IF Set(option, option.type, value^) THEN
				RETURN TRUE
			END;
			CASE option.type OF
			| Flag: RETURN Complain("Option ", spelling, " takes true or false")
			| Integer: RETURN Complain("Option ", spelling, " takes an integer")
			| Real: RETURN Complain("Option ", spelling, " takes a real")
			END
		END Take;

		PROCEDURE Complain(CONST before, spelling, after: ARRAY OF CHAR): BOOLEAN;
		BEGIN
			error.String(before);
			error.String(spelling);
			error.String(after);
			error.Ln;
			error.Update;
			RETURN FALSE
		END Complain;
	END Options;

	Default = POINTER TO RECORD
		name, options: Chars.String;
		next: Default
	END;

	(** Named strings of options, to parse before those that the user gives. *)
	Defaults* = OBJECT
	VAR
		first, last: Default;

		(** Starts with none. *)
		PROCEDURE &InitDefaults*;
		BEGIN
			first := NIL;
			last := NIL
		END InitDefaults;

		(** Keeps the options in defaults under a name, after any that it has already. *)
		PROCEDURE Add*(CONST name, defaults: ARRAY OF CHAR);
		VAR entry: Default;
		BEGIN
			entry := Named(name);
			IF entry # NIL THEN
				entry.options := Chars.Join(Chars.Join(entry.options^, " ")^, defaults);
				RETURN
			END;
			NEW(entry);
			entry.name := Chars.Copy(name);
			entry.options := Chars.Copy(defaults);
			IF first = NIL THEN
				first := entry
			ELSE
				last.next := entry
			END;
			last := entry
		END Add;

		(** A reader of the options with this name, or NIL. *)
		PROCEDURE Get*(CONST name: ARRAY OF CHAR): Streams.Reader;
		VAR entry: Default; reader: Streams.StringReader;
		BEGIN
			entry := Named(name);
			IF entry # NIL THEN
				Streams.OpenStringReader(reader, entry.options^)
			END;
			RETURN reader
		END Get;

		(** Lists the names and their options. *)
		PROCEDURE Show*(out: Streams.Writer);
		VAR entry: Default;
		BEGIN
			entry := first;
			WHILE entry # NIL DO
				out.String(entry.name^);
				out.String(": ");
				out.String(entry.options^);
				out.Ln;
				entry := entry.next
			END;
			out.Update
		END Show;

		(** Gives the first name whose options hold --option=value, or the empty string. *)
		PROCEDURE Find*(CONST option, value: ARRAY OF CHAR; VAR name: ARRAY OF CHAR);
		VAR entry: Default; wanted: Chars.String;
		BEGIN
			wanted := Chars.Join(Chars.Join("--", option)^, Chars.Join(Chars.Join("=", value)^, " ")^);
			entry := first;
			WHILE (entry # NIL) & (Chars.Find(Chars.Join(entry.options^, " ")^, 0, wanted^) < 0) DO
				entry := entry.next
			END;
			COPY("", name);
			IF entry # NIL THEN
				COPY(entry.name^, name)
			END
		END Find;

		PROCEDURE Named(CONST name: ARRAY OF CHAR): Default;
		VAR entry: Default;
		BEGIN
			entry := first;
			WHILE (entry # NIL) & (entry.name^ # name) DO
				entry := entry.next
			END;
			RETURN entry
		END Named;
	END Defaults;

	(** Gives each option of this that is not set the value that it has in base. If either is NIL, this ends up as the other. *)
	PROCEDURE Merge*(VAR this: Options; base: Options);
	VAR option, source: Option;
	BEGIN
		IF this = NIL THEN
			this := base
		END;
		IF base = NIL THEN
			RETURN
		END;
		option := this.first;
		WHILE option # NIL DO
			IF (option.stage = 0) & base.IsSet(option.name, option.type, source) THEN
				IGNORE this.Set(option, option.type, source.text^)
			END;
			option := option.next
		END
	END Merge;

	(** Whether all of string is an integer, which it then gives. With hex, it may be written as 0FFH or 0xFF. *)
	PROCEDURE StringToInteger*(CONST string: ARRAY OF CHAR; VAR x: SIGNED64; hex: BOOLEAN): BOOLEAN;
	VAR position: SIZE; base: UNSIGNED32; res: INTEGER;
	BEGIN
		IF ~hex THEN
			base := 10
		ELSIF Chars.At(string, Chars.Length(string) - 1) = "H" THEN
			base := 16
		END;
		x := IntegerScanning.Signed(string, position, base, MAX(SIGNED64), res);
		RETURN (res = IntegerScanning.Ok) & (position = Chars.Length(string))
	END StringToInteger;

	(* A lone dash and a negative number are ordinary arguments. *)
	PROCEDURE StartsOption(afterDash: CHAR): BOOLEAN;
	BEGIN
		RETURN (afterDash > " ") & (afterDash # "=") & (afterDash # ".") & ((afterDash < "0") OR (afterDash > "9"))
	END StartsOption;

	(* Reads "=" and the value after it, or gives NIL. *)
	PROCEDURE ReadValue(arg: Streams.Reader): Chars.String;
	VAR value: Chars.String;
	BEGIN
		IF arg.Peek() # "=" THEN
			RETURN NIL
		END;
		arg.SkipBytes(1);
		IF (arg.Peek() # '"') & (arg.Peek() # "'") THEN
			RETURN ReadUntil(arg, 0X, TRUE)
		END;
		value := ReadUntil(arg, arg.Get(), FALSE);
		arg.SkipBytes(1);
		RETURN value
	END ReadValue;

	PROCEDURE ReadUntil(arg: Streams.Reader; stop: CHAR; stopAtSpace: BOOLEAN): Chars.String;
	VAR buffer: Streams.Buffer;
	BEGIN
		NEW(buffer, 32);
		WHILE (arg.Peek() # 0X) & (arg.Peek() # stop) & ~(stopAtSpace & Chars.IsSpace(arg.Peek())) DO
			buffer.GetWriter().Char(arg.Get())
		END;
		RETURN buffer.GetString()
	END ReadUntil;

END Options.
