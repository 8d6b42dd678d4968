(* test: error *)
(* What is right in other languages gets help that says how it is done here. *)
MODULE ForeignHabits;

IMPORT Out;

DEFINITION Named;
	PROCEDURE Show;
END Named;

TYPE
	Counter = OBJECT
		VAR count: INTEGER;

		PROCEDURE &Init(first: INTEGER);
		BEGIN
			this.count := first (* ERROR SELF *)
		END Init;
	END Counter;

VAR
	name: STRING; (* ERROR ARRAY 32 OF CHAR *)
	counter: Counter; i: INTEGER; x: REAL; ch: CHAR; a, b: ARRAY 3 OF INTEGER;

	PROCEDURE One(): INTEGER;
	BEGIN
		One := 1 (* ERROR with RETURN *)
	END One;

BEGIN
	IF NOT (i = 0) THEN END; (* ERROR negation is written ~ *)
	counter := NULL; (* ERROR NIL *)
	counter := NEW(Counter); (* ERROR NEW(v) is a statement *)
	NEW(counter); (* ERROR NEW passes its further arguments *)
	i := i / 2; (* ERROR DIV divides integers *)
	i := x / 2; (* ERROR SHORT(ENTIER(x / 2)) *)
	i := i & 1; (* ERROR held in a SET *)
	x := x ** 2; (* ERROR Math.power *)
	ch := ch + 1; (* ERROR ORD gives the code *)
	a(1) := 0; (* ERROR square brackets *)
	IF a = b THEN END; (* ERROR part by part *)
	WHILE i < 3 DO EXIT END; (* ERROR only by their condition *)
	Named.Show; (* ERROR write Named(object).Show *)
	IF 1 THEN END; (* ERROR a BOOLEAN is needed here, not the integer 1 *)
	Out.WriteLn (* ERROR did you mean `Ln` *)
END ForeignHabits.
