(** The smallest program.

	aoc run examples/Hello.Mod *)
MODULE Hello;

IMPORT Out;

BEGIN
	Out.String("Hello, world!");
	Out.Ln
END Hello.
