(* test: run --dialect 2019 *)
(* Each constant expression is compared with the same one on variables. *)
MODULE Folding2019;
IMPORT SYSTEM;

CONST Golden = UNSIGNED32(9E3779B9H);

VAR i: SIGNED32; h: SIGNED64; u: UNSIGNED64; w: UNSIGNED32; f: FLOAT32; set: SET16; c: CHAR;

BEGIN
	h := MAX(SIGNED64);
	ASSERT((h + 1 = MAX(SIGNED64) + 1) & (h * h = MAX(SIGNED64) * MAX(SIGNED64)));
	u := MAX(UNSIGNED64);
	ASSERT((u DIV 10 = MAX(UNSIGNED64) DIV 10) & (u MOD 10 = MAX(UNSIGNED64) MOD 10));
	ASSERT((u > 1) & (MAX(UNSIGNED64) > 1) & (u = 18446744073709551615) & (u = 0FFFFFFFFFFFFFFFFH));
	w := 0FFFFFFFFH;
	ASSERT((w > 0) & (SIGNED32(w) = SIGNED32(0FFFFFFFFH)) & (SHR(w, 4) = SHR(0FFFFFFFFH, 4)));
	i := -16;
	ASSERT((SHR(i, 2) = SHR(-16, 2)) & (LSH(i, -2) = LSH(SIGNED32(-16), -2)));
	ASSERT((ROL(i, 8) = ROL(SIGNED32(-16), 8)) & (ROR(i, 8) = ROR(SIGNED32(-16), 8)));
	ASSERT((SHL(1, 40) = 10000000000H) & (SYSTEM.MSK(i, 255) = SYSTEM.MSK(-16, 255)));
	w := 9E3779B9H; i := 12345678H;
	ASSERT((ROL(w, 5) = ROL(Golden, 5)) & (ROR(w, 3) = ROR(ROL(Golden, 5), 8)) & (SHL(w, 4) = SHL(Golden, 4)));
	ASSERT((ROL(i, 8) = ROL(SIGNED32(12345678H), 8)) & (LSH(-i, -4) = LSH(SIGNED32(-12345678H), -4)));
	ASSERT((ROL(UNSIGNED8(129), 1) = 3) & (-SET8({0}) = {1 .. 7}));
	i := 16777217; f := i;
	ASSERT(f = FLOAT32(16777217));
	f := 0.1;
	ASSERT((f = 0.1) & (FLOAT64(f) # 0.1) & (FLOAT64(f) = FLOAT32(0.1)));
	set := {1};
	ASSERT((-set = -SET16({1})) & (set < {1, 2}) & ({1} < {1, 2}) & ~({1} <= {2}));
	c := "é";
	ASSERT((c = 0E9X) & (ORD(c) = ORD("é")) & (CAP(c) = CAP("é")))
END Folding2019.
