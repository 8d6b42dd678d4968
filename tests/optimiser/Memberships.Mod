(* test: run --dialect 2019 *)
(* Chains of comparisons and CASEs with one arm, against the same values as parameters. *)
MODULE Memberships;

TYPE Test = PROCEDURE (x: SIGNED64): BOOLEAN;

	PROCEDURE Vowel(x: SIGNED64): BOOLEAN;
	VAR c: CHAR;
	BEGIN
		c := CHR(x MOD 256);
		RETURN (c = "a") OR (c = "e") OR (c = "i") OR (c = "o") OR (c = "u")
	END Vowel;

	(* These lie on both sides of a byte's sign. *)
	PROCEDURE Straddling(x: SIGNED64): BOOLEAN;
	VAR c: CHAR;
	BEGIN
		c := CHR(x MOD 256);
		RETURN ~((c # 70X) & (c # 72X) & (c # 75X) & ((c < 7EX) OR (c > 81X)) & (c # 85X))
	END Straddling;

	PROCEDURE Arm(x: SIGNED64): BOOLEAN;
	BEGIN
		CASE x OF -30, -2..1, 7, 33: RETURN TRUE ELSE RETURN FALSE END
	END Arm;

	(* One too many for a word, and then a range. *)
	PROCEDURE Wide(x: SIGNED64): BOOLEAN;
	BEGIN
		RETURN (x = 0) OR (x = 5) OR (x = 63) OR (x = 64) OR (x >= 70) & (x <= 72) OR (x = 100)
	END Wide;

	PROCEDURE Extreme(x: SIGNED64): BOOLEAN;
	BEGIN
		x := x + MAX(SIGNED64);
		RETURN (x = MAX(SIGNED64)) OR (x = MAX(SIGNED64) - 2) OR (x = MAX(SIGNED64) - 9) OR (x = MIN(SIGNED64))
	END Extreme;

	PROCEDURE Expect(test: Test; low, high, a, b, c, d, e, f, g, h: SIGNED64);
	VAR x: SIGNED64;
	BEGIN
		FOR x := low TO high DO
			ASSERT(test(x) = ((x = a) OR (x = b) OR (x = c) OR (x = d) OR (x = e) OR (x = f) OR (x = g) OR (x = h)))
		END
	END Expect;

BEGIN
	Expect(Vowel, 0, 255, 97, 101, 105, 111, 117, 117, 117, 117);
	Expect(Straddling, 0, 255, 70H, 72H, 75H, 7EH, 7FH, 80H, 81H, 85H);
	Expect(Arm, -300, 300, -30, -2, -1, 0, 1, 7, 33, 33);
	Expect(Wide, -300, 300, 0, 5, 63, 64, 70, 71, 72, 100);
	Expect(Extreme, -300, 300, 0, -2, -9, 1, 1, 1, 1, 1)
END Memberships.
