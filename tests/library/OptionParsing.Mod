(* test: run --dialect 2019 *)
MODULE OptionParsing;

IMPORT Options, Out, Streams, Fixtures;

VAR options, other: Options.Options; defaults: Options.Defaults; arg: Streams.Reader; s: Options.Parameter; n: SIGNED32; x: FLOAT64;

PROCEDURE Declare(): Options.Options;
VAR options: Options.Options;
BEGIN
	NEW(options);
	options.Add("v", "verbose", Options.Flag, "say more"); options.Add("q", "quiet", Options.Flag);
	options.Add("t", "title", Options.String); options.Add("n", "count", Options.Integer); options.Add(0X, "scale", Options.Real);
	RETURN options
END Declare;

PROCEDURE Refuse(CONST line: ARRAY OF CHAR);
BEGIN options.Clear; ASSERT(~options.ParseString(line, Out.GetWriter()))
END Refuse;

BEGIN
	options := Declare();
	arg := Fixtures.Reader(" -vqn=0FFH --title='a b' --scale=2.5 -7");
	ASSERT(options.Parse(arg, NIL) & options.GetFlag("verbose") & options.GetFlag("quiet"));
	ASSERT(options.GetInteger("count", n) & (n = 255) & options.GetString("title", s) & (s = "a b") & options.GetReal("scale", x) & (x = 2.5));
	ASSERT(arg.GetInteger(n, FALSE) & (n = -7) & ~options.GetString("count", s));
	other := Declare();
	ASSERT(other.SetInteger("n", "", "3") & ~other.SetInteger("n", "", "x"));
	Options.Merge(other, options); Options.Merge(other, NIL);
	ASSERT(other.GetInteger("count", n) & (n = 3) & other.GetFlag("quiet"));
	other := NIL; Options.Merge(other, options); ASSERT(other = options);

	options.Clear;
	NEW(defaults); defaults.Add("usual", "--count=1 -q=on"); defaults.Add("usual", "--title=usual");
	ASSERT(options.Parse(defaults.Get("usual"), NIL) & options.GetFlag("q") & (defaults.Get("other") = NIL));
	arg := Fixtures.Reader("--later --count=2 --quiet=false -- -v");
	ASSERT(~options.ParseStaged(arg, Out.GetWriter()));
	ASSERT(arg.GetString(s) & (s = "-v") & ~options.GetFlag("verbose") & ~options.GetFlag("quiet"));
	defaults.Find("title", "usual", s); ASSERT(s = "usual");
	options.Show(Out.GetWriter());
	Refuse("-vx"); Refuse("--loud"); Refuse("-n"); Refuse("-n=1x"); Refuse("--scale=big"); Refuse("-v --verbose"); Refuse("-v=2")
END OptionParsing.
