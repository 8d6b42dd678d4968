(* test: run --dialect 2019 *)
MODULE FileTooLargeKeepsOld;

IMPORT Files, Fixtures;

CONST FileSizeLimit = 1; FileSizeSignal = 25; IgnoreSignal = 1;

VAR w: Files.Writer; limits: ARRAY 2 OF SIGNED64; res, i: INTEGER;

PROCEDURE {C} setrlimit(resource: SIGNED32; CONST limits: ARRAY OF SIGNED64): SIGNED32 EXTERN "setrlimit";
PROCEDURE {C} signal(number: SIGNED32; handler: ADDRESS): ADDRESS EXTERN "signal";

BEGIN
	Fixtures.Store("data", "precious");
	limits[0] := 1000; limits[1] := 1000;
	IGNORE signal(FileSizeSignal, IgnoreSignal);
	ASSERT(setrlimit(FileSizeLimit, limits) = 0);
	w := Files.New("data").NewWriter();
	FOR i := 1 TO 1000 DO w.String("more") END;
	w.Update; ASSERT(w.res = Files.VolumeFull);
	w.Base().Register0(res);
	ASSERT((res = Files.VolumeFull) & Fixtures.Holds("data", "precious"))
END FileTooLargeKeepsOld.
