(* test: error --dialect 2019 *)
MODULE Expressions;
IMPORT SYSTEM;

TYPE
	Base = RECORD END;
	Derived = RECORD (Base) END;
	Other = POINTER TO RECORD END;
	Raw = POINTER {UNSAFE} TO Base;
	Chars = ARRAY OF CHAR;

VAR
	i: INTEGER; u: UNSIGNED32; r: REAL; b: BOOLEAN; s: SET; tiny: SET8; a: ARRAY 4 OF CHAR;
	base: Base; p: POINTER TO Base; any: ANY; raw: Raw; chars: POINTER {UNSAFE} TO Chars;

BEGIN
	b := i < 1 OR b; (* ERROR put each comparison in parentheses *)
	b := i = b; (* ERROR cannot compare an INTEGER and a BOOLEAN *)
	i := r DIV 2; (* ERROR `/` divides reals *)
	a := a + a; (* ERROR joins strings *)
	b := ~i; (* ERROR cannot apply `~` to an INTEGER *)
	i := i DIV 0; (* ERROR division by zero *)
	i := i MOD -2; (* ERROR negative number *)
	r := 1.0 / 0; (* ERROR division by zero *)
	r := 1.0E308 * 10; (* ERROR too large for any real type *)
	s := {64}; (* ERROR holds 0 to 63 *)
	s := {0 .. 8 BY 2}; (* ERROR cannot have a step *)
	INCL(tiny, 8); (* ERROR holds 0 to 7 *)
	a[4] := 0X; (* ERROR array of length 4 *)
	a[-1] := 0X; (* ERROR indices start at 0 *)
	i := i[0]; (* ERROR an array is needed *)
	i := i^; (* ERROR a pointer to a record or an array is needed *)
	i := any.x; (* ERROR type guard or WITH *)
	u := UNSIGNED32(r > 0); (* ERROR cannot convert *)
	i := INTEGER(b); (* ERROR cannot convert a BOOLEAN *)
	i := 300(SIGNED8); (* ERROR cannot hold `300` *)
	b := p IS Other; (* ERROR Other is no extension *)
	b := i IS Other; (* ERROR a record or a pointer to one is needed *)
	b := any IS OBJECT; (* ERROR OBJECT is a keyword *)
	b := raw IS Raw; (* ERROR UNSAFE *)
	base := base(Derived); (* ERROR is always exactly a Base *)
	i := SIZE(Base); (* ERROR SIZEOF(T) *)
	i := SIZEOF(Chars); (* ERROR no fixed size *)
	i := LEN(a, 1); (* ERROR has no dimension 1 *)
	b := LEN(chars^) > 0; (* ERROR an UNSAFE pointer does not know it *)
	i := MAX(BOOLEAN); (* ERROR no least or greatest value *)
	i := MAX(i); (* ERROR a second number *)
	r := LONG(r); (* ERROR no longer type *)
	i := SHL(i, -1); (* ERROR not negative *)
	i := ABS(i, i); (* ERROR takes 1 argument but gets 2 *)
	i := i IF b ELSE b; (* ERROR no common type *)
	a := a IF b ELSE a; (* ERROR use an IF statement *)
	i := RESULT; (* ERROR only within a function *)
	IGNORE CAS(base, base, base); (* ERROR at most one word *)
	b := ADDRESSOF(i + 1) = 0; (* ERROR has no address *)
	b := SYSTEM.TYPECODE(INTEGER) = 0; (* ERROR have a type code *)
	a[0] := SYSTEM.VAL(Chars, i)[0] (* ERROR cannot give an open array *)
END Expressions.
