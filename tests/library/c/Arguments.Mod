(* test: run --dialect 2019 *)
MODULE Arguments;

IMPORT Program;

TYPE
	Time = RECORD second, minute, hour, day, month, year, weekday, yearDay, summerTime: SIGNED32; offset: SIGNED64; zone: ADDRESS END;
	Unary = PROCEDURE {C} (x: FLOAT64): FLOAT64;

VAR s: ARRAY 80 OF CHAR; exponent: SIGNED32; seconds: SIGNED64; time: Time; unary: Unary;

PROCEDURE {C} labs(x: SIGNED64): SIGNED64 EXTERN "labs";
PROCEDURE {C} htons(x: UNSIGNED16): UNSIGNED16 EXTERN "htons";
PROCEDURE {C} atoi(CONST text: ARRAY OF CHAR): SIGNED32 EXTERN "atoi";
PROCEDURE {C} frexp(x: FLOAT64; VAR exponent: SIGNED32): FLOAT64 EXTERN "frexp";
PROCEDURE {C, LEAF} fmaf(x, y, z: FLOAT32): FLOAT32 EXTERN "fmaf";
PROCEDURE {C} cbrt(x: FLOAT64): FLOAT64 EXTERN "cbrt";
PROCEDURE {C} strchr(CONST text: ARRAY OF CHAR; ch: SIGNED32): ADDRESS EXTERN "strchr";
PROCEDURE {C} gmtime(VAR seconds: SIGNED64; VAR time: Time): ADDRESS EXTERN "gmtime_r";
PROCEDURE {C} Format(VAR text: ARRAY OF CHAR; size: SIZE; CONST format: ARRAY OF CHAR;
	a, b, c, d: SIGNED32; x: FLOAT64; e: SIGNED64; CONST word: ARRAY OF CHAR): SIGNED32 EXTERN "snprintf";

BEGIN
	ASSERT((labs(-5000000000) = 5000000000) & (htons(0FFH) = 0FF00H) & (atoi("-12") = -12));
	ASSERT((frexp(24, exponent) = 0.75) & (exponent = 5) & (fmaf(1.5, 2, 0.25) = 3.25));
	ASSERT((Program.StringAt(strchr("a=b", ORD("=")))^ = "=b") & (Program.StringAt(strchr("a", ORD("="))) = NIL));
	seconds := 1000000000;
	ASSERT((gmtime(seconds, time) = ADDRESSOF(time)) & (time.year = 101) & (time.minute = 46));
	ASSERT(Format(s, LEN(s), "%d %d %d %d %.2f %ld %s", 1, -2, 3, -4, 0.5, 5000000000, "end") = 29);
	ASSERT(s = "1 -2 3 -4 0.50 5000000000 end");
	unary := cbrt; ASSERT(unary(8) = 2)
END Arguments.
