(* test: run --dialect 2019 *)
(* Only the chosen alternative is evaluated, in the type that includes both. *)
MODULE Conditional;

CONST Word = "yes" IF 1 < 2 ELSE "no";

VAR i: INTEGER; r: REAL; p: POINTER TO RECORD n: INTEGER END;

BEGIN
	i := p.n IF p # NIL ELSE -1;
	r := 0.5 IF i > 0 ELSE i;
	ASSERT((i = -1) & (r = -1) & (Word = "yes"));
	NEW(p);
	p.n := 3;
	ASSERT((p.n IF p # NIL ELSE -1) = 3)
END Conditional.
