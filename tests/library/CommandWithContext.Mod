(* test: run --dialect 2019 --command Run status=3 -- 12 word *)
MODULE CommandWithContext;

IMPORT Commands;

PROCEDURE Run*(context: Commands.Context);
VAR n: SIGNED32; s: ARRAY 16 OF CHAR;
BEGIN
	ASSERT(context = Commands.GetContext());
	ASSERT(context.arg.GetInteger(n, FALSE) & (n = 12) & context.arg.GetString(s) & (s = "word") & ~context.arg.GetString(s));
	WHILE context.in.Available() > 0 DO
		context.in.Ln(s); context.out.Char("<"); context.out.String(s); context.out.Char(">"); context.out.Ln
	END;
	context.error.String("no Update needed"); (* STDERR no Update needed *)
	context.result := 3
END Run;

END CommandWithContext.
