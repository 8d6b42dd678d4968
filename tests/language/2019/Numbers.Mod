(* test: run --dialect 2019 *)
(* Literals, conversions, unsigned arithmetic, sized sets and shifts. *)
MODULE Numbers;

VAR
	s8: SIGNED8; s16: SIGNED16; s32: SIGNED32; s64: SIGNED64; u8: UNSIGNED8; u16: UNSIGNED16; u32: UNSIGNED32; u64: UNSIGNED64;
	f32: FLOAT32; f64: FLOAT64; set8: SET8; set16: SET16; set32: SET32; set64: SET64; address: ADDRESS; size: SIZE;

	PROCEDURE Literals;
		CONST Escaped = \"a\tb\\c"d'\"; Broken = \"up
down\";
		VAR text: ARRAY 16 OF CHAR;
	BEGIN
		ASSERT((0xfF = 255) & (0b1010'0101 = 165) & (1'000'000 = 1000000) & (0ffH = 255) & (0x7FFF'FFFF = MAX(SIGNED32)));
		u32 := 0xFFFFFFFF; u64 := u32; ASSERT(u64 = 4294967295); u64 := 0xFFFFFFFFFFFFFFFF; ASSERT(u64 = MAX(UNSIGNED64));
		f64 := 0.1; ASSERT(f64 * 10 = 1); f64 := 1'000.5; ASSERT(f64 = 1000.5); f64 := 1.0E300; ASSERT(f64 > MAX(FLOAT32));
		text := Escaped; ASSERT((text[1] = 9X) & (text[3] = '\') & (text[5] = '"') & (text[7] = "'") & (text[8] = 0X));
		text := Broken; ASSERT((text[2] = 0AX) & (text[3] = 'd'));
		ASSERT((SIZEOF(INTEGER) = 4) & (SIZEOF(REAL) = 8) & (SIZEOF(SET) = 8) & (SIZE OF SET16 = 2) & (MAX(SET) = 63));
		(* A sign binds tighter than MOD. *)
		s32 := 1; ASSERT((-1 MOD 3 = 2) & (-s32 MOD 3 = 2) & (2 * -s32 = -2))
	END Literals;

	PROCEDURE Conversions;
	BEGIN
		s8 := -1; u8 := s8; ASSERT(u8 = 255); u16 := s8; ASSERT(u16 = 65535); s16 := u8; ASSERT(s16 = 255);
		u64 := s8; ASSERT(u64 = MAX(UNSIGNED64)); u32 := MAX(UNSIGNED32); s64 := u32; ASSERT(s64 = 4294967295);
		s32 := 0x12345; ASSERT((SIGNED16(s32) = 0x2345) & (UNSIGNED8(s32) = 0x45) & (SIGNED8(u8) = -1) & (SIGNED32(u32) = -1));
		f64 := u64; ASSERT(f64 > 1.8E19); f32 := u32; ASSERT(f32 = 4294967296.0); f64 := u8; ASSERT(f64 = 255);
		f64 := -2.5; ASSERT((SIGNED64(f64) = -3) & (SIGNED32(f64) = -3) & (ENTIER(f64) = -3) & (SIGNED8(-f64) = 2));
		f64 := 3.0E9; ASSERT(UNSIGNED32(SIGNED64(f64)) = 3000000000);
		s32 := 1; ASSERT(FLOAT64(s32) / 3 # FLOAT32(s32) / 3);
		size := -1; address := size; ASSERT(address > 0); size := address; ASSERT(size = -1);
		s32 := 200; ASSERT(s32(UNSIGNED8) = 200); f64 := 3; ASSERT(f64(SIGNED8) = 3)
	END Conversions;

	PROCEDURE Unsigned;
		VAR count: SIZE; table: ARRAY 256 OF CHAR;
	BEGIN
		u8 := 200; ASSERT((u8 + u8 = 144) & (u8 DIV 3 = 66) & (u8 MOD 7 = 4) & (u8 > 100) & (ABS(u8) = 200));
		table[u8] := "x"; ASSERT(table[200] = "x");
		u16 := 0; DEC(u16); ASSERT((u16 = 65535) & (u16 * u16 = 1));
		u32 := 4000000000; ASSERT((u32 DIV 7 = 571428571) & (u32 MOD 7 = 3) & (u32 > 1) & (MAX(u32, 1) = u32) & (MIN(u32, 1) = 1));
		u64 := MAX(UNSIGNED64); ASSERT((u64 DIV 10 = 1844674407370955161) & (u64 MOD 10 = 5) & (u64 DIV (u64 - 1) = 1));
		FOR u8 := 100 TO 200 DO INC(count) END; ASSERT(count = 101);
		FOR u32 := 3000000000 TO 1000000000 BY -1000000000 DO INC(count) END; ASSERT(count = 104);
		u32 := 4000000000;
		CASE u32 OF 0 .. 2147483647: HALT(100) | 2147483648 .. 4000000000: ELSE HALT(101) END;
		CASE u64 OF 0: HALT(102) | MAX(UNSIGNED64): END
	END Unsigned;

	PROCEDURE Sets;
	BEGIN
		set8 := {0, 7}; set16 := set8; set64 := set16; ASSERT(set64 = {0, 7});
		ASSERT((-set8 = {1 .. 6}) & (-set16 = {1 .. 6, 8 .. 15}) & (63 IN -set64));
		s32 := 63; set64 := {32 .. s32} + set8; ASSERT((SET8(set64) = set8) & (SET32(set64) = set8) & (40 IN set64));
		set32 := {31}; set64 := set32; ASSERT(set64 = {31}); ASSERT((set32 <= set64) & ~(set32 < set64) & (set64 + {1} > set32))
	END Sets;

	PROCEDURE Shifts;
		VAR n: INTEGER;
	BEGIN
		s8 := -128; u8 := 129; s32 := -16; u32 := 0x80000001; s64 := 1; n := 1;
		ASSERT((SHR(s8, n) = -64) & (SHR(u8, n) = 64) & (LSH(s8, -n) = 64) & (SHL(u8, n) = 2));
		ASSERT((ROL(u8, n) = 3) & (ROR(u8, n) = 192) & (ROT(u8, -n) = 192) & (ROL(s8, n) = 1));
		ASSERT((SHR(s32, 2) = -4) & (ASH(s32, -2) = -4) & (LSH(s32, -28) = 15) & (SHR(u32, 31) = 1) & (ROR(u32, n) = 0xC0000000));
		ASSERT((SHL(s64, 62) = 0x4000000000000000) & (ROR(s64, n) = MIN(SIGNED64)) & (ROL(u32, 0) = u32));
		u16 := 0x1234; ASSERT((ROL(u16, 4) = 0x2341) & (ROT(u16, 12) = 0x4123));
		set8 := {0, 7}; ASSERT((ROL(set8, n) = {0, 1}) & (SHL(set8, n) = {1}) & (LSH(set8, -n) = {6}))
	END Shifts;

BEGIN
	Literals; Conversions; Unsigned; Sets; Shifts
END Numbers.
