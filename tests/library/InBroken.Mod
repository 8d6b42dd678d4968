(* test: run status=70 *)
MODULE InBroken;

IMPORT In, Fixtures;

VAR ch: CHAR;

BEGIN
	Fixtures.BreakInput;
	In.Char(ch) (* STDERR cannot read standard input *)
END InBroken.
