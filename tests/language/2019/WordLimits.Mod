(* test: run --dialect 2019 *)
(* A test of a number's type is exact also where a word's range ends. *)
MODULE WordLimits;

VAR real: FLOAT64; short: FLOAT32; signed: SIGNED64; unsigned: UNSIGNED64;

BEGIN
	real := 9223372036854775808.0; short := FLOAT32(real);
	ASSERT(~(real IS SIGNED64) & ~(short IS SIGNED64) & (real IS UNSIGNED64));
	real := -real; ASSERT(real IS SIGNED64);
	real := -2 * real; ASSERT(~(real IS UNSIGNED64));
	real := real - 2048; ASSERT(real IS UNSIGNED64);
	signed := MAX(SIGNED64); unsigned := MAX(UNSIGNED64);
	ASSERT(~(signed IS FLOAT64) & ~(unsigned IS FLOAT64) & ~(signed IS FLOAT32));
	signed := signed - 1023; ASSERT(signed IS FLOAT64)
END WordLimits.
