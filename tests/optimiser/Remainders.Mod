(* test: run *)
(* DIV and MOD of the same operands share a division, in either order and with every sign. *)
MODULE Remainders;

	PROCEDURE Expect(x, d, quotient, remainder: LONGINT);
	VAR q, r: LONGINT;
	BEGIN
		r := x MOD d; (* TRAP division by zero *)
		q := x DIV d;
		ASSERT((q = quotient) & (r = remainder))
	END Expect;

	PROCEDURE ExpectUnsigned(x, d, quotient, remainder: UNSIGNED32);
	VAR q, r: UNSIGNED32;
	BEGIN
		q := x DIV d;
		r := x MOD d;
		ASSERT((q = quotient) & (r = remainder))
	END ExpectUnsigned;

VAR
	expect: PROCEDURE (x, d, quotient, remainder: LONGINT);
	expectUnsigned: PROCEDURE (x, d, quotient, remainder: UNSIGNED32);

BEGIN
	expect := Expect;
	expectUnsigned := ExpectUnsigned;
	expectUnsigned(MAX(UNSIGNED32), 10, 429496729, 5);
	expect(7, 2, 3, 1);
	expect(-7, 2, -4, 1);
	expect(7, -2, -4, -1);
	expect(-7, -2, 3, -1);
	expect(MIN(LONGINT), -1, MIN(LONGINT), 0);
	expect(1, 0, 0, 0)
END Remainders.
