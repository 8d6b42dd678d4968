(* test: run *)
(* Characters and strings: comparison, assignment, COPY and UTF-8. *)
MODULE Texts;

CONST Greeting = "hello"; Letter = "q"; Quote = '"'; Line = 0AX;

TYPE Name = ARRAY 8 OF CHAR;

VAR a, b: Name; short: ARRAY 3 OF CHAR; ch: CHAR; p: POINTER TO ARRAY OF CHAR; i: INTEGER;
	pair: RECORD first, second: ARRAY 2 OF CHAR END;

	PROCEDURE Order(x, y: ARRAY OF CHAR): INTEGER;
	BEGIN
		ASSERT(((x < y) = (y > x)) & ((x <= y) = ~(x > y)) & ((x >= y) = ~(x < y)) & ((x # y) = ~(x = y)));
		IF x < y THEN RETURN -1 ELSIF x = y THEN RETURN 0 ELSE RETURN 1 END
	END Order;

	PROCEDURE Room(text: ARRAY OF CHAR): LONGINT;
	BEGIN
		text[0] := "#";
		RETURN LEN(text)
	END Room;

	PROCEDURE Last(name: Name): CHAR;
	BEGIN
		RETURN name[1]
	END Last;

	PROCEDURE Named(): Name;
	BEGIN
		RETURN "result"
	END Named;

	PROCEDURE Fill(VAR text: ARRAY OF CHAR);
	BEGIN
		text := "ab"
	END Fill;

BEGIN
	ASSERT((Order("", "") = 0) & (Order("", "a") = -1) & (Order("ab", "a") = 1) & (Order("Z", "a") = -1));
	ASSERT((Order("é ", "z") = 1) & ("abc" < "abd") & (Greeting = "hello"));
	a := "abcdefg"; a := "ab"; b := "ab"; b[5] := "x"; ASSERT(a = b); ASSERT(a # "a"); ASSERT(a > "a");
	a := Letter; ch := Letter; ASSERT((a = "q") & (a[1] = 0X) & (ch = 71X) & (ORD(Quote) = 34) & (ORD(Line) = 10));
	ASSERT((Room("") = 1) & (Room("a") = 2) & (Room(Greeting) = 6) & (Room(a) = 8) & (Order(Greeting, "hello") = 0));
	ASSERT((Last("xy") = "y") & (Last("x") = 0X)); a := Named(); ASSERT(a = "result");
	COPY(Greeting, short); ASSERT(short = "he"); COPY(short, a); ASSERT(a = "he"); COPY(a, a); ASSERT(a = "he");
	NEW(p, 1); COPY(Greeting, p^); ASSERT(p^ = ""); NEW(p, 3); Fill(p^); ASSERT(p^ = "ab");

	(* An array without a 0X ends at its length. *)
	pair.first[0] := "a"; pair.first[1] := "b"; pair.second := "c";
	COPY(pair.first, a); ASSERT(a = "ab"); ASSERT(pair.first = "ab"); ASSERT(pair.first < "abc");

	ch := 0FFX; ASSERT((ch > "z") & (ORD(ch) = 255) & (ch = MAX(CHAR)) & (MIN(CHAR) = 0X));
	FOR i := 0 TO 25 DO ASSERT((CAP(CHR(97 + i)) = CHR(65 + i)) & (CAP(CHR(65 + i)) = CHR(65 + i))) END;
	ch := "1"; ASSERT(CAP(ch) = "1"); ch := "{"; ASSERT(CAP(ch) = "{");
	ch := "é"; ASSERT(ch = 0E9X); a := "é"; ASSERT((a[0] = 0C3X) & (a[1] = 0A9X) & (a[2] = 0X));
	ASSERT((Room("да") = 5) & (Room("é") = 3) & (Room("a\n") = 4) & (Room("(* *)") = 6))
END Texts.
