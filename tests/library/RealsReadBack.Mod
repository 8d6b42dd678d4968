(* test: run --dialect 2019 *)
MODULE RealsReadBack;

IMPORT SYSTEM, Random, Streams, Strings;

VAR generator: Random.Generator; writer: Streams.StringWriter; text: ARRAY 2000 OF CHAR; x, y: FLOAT64; i: SIZE;

BEGIN
	NEW(generator);
	NEW(writer, 40);
	FOR i := 1 TO 3000 DO
		x := SYSTEM.VAL(FLOAT64, SIGNED64(generator.Dice(7FF00000H)) * 100000000H + SIGNED64(generator.Integer()) * (i MOD 3));
		writer.Float(x, 0); writer.Get(text);
		Strings.StrToFloat(text, y);
		ASSERT(x = y)
	END;

	(* Just above a tie, by a digit far beyond those that are kept. *)
	text := "9007199254740993.";
	FOR i := 1 TO 1500 DO Strings.AppendChar(text, "0") END;
	Strings.StrToFloat(text, y); ASSERT(SIGNED64(y) = 9007199254740992);
	Strings.AppendChar(text, "1");
	Strings.StrToFloat(text, y); ASSERT(SIGNED64(y) = 9007199254740994)
END RealsReadBack.
