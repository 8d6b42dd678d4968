(* test: run --dialect 2019 env:AOC_WORKERS=1 *)
MODULE FileFromPipe;

IMPORT Files, Objects;

TYPE
	(* Sends its second line only when the first has been read. *)
	Talker = OBJECT
	VAR w: Files.Writer; i: INTEGER;
	BEGIN {ACTIVE}
		w := Files.New("pipe").NewWriter();
		w.String("first"); w.Ln; w.Update;
		WHILE line # "first" DO Objects.Sleep(1) END;
		FOR i := 1 TO Lines DO w.Int(i, 20); w.Ln END;
		w.Update; ASSERT(w.res = 0)
	END Talker;

CONST Lines = 20000;

VAR talker: Talker; r: Files.Reader; line: ARRAY 8 OF CHAR; n, i: SIGNED32;

PROCEDURE {C} mkfifo(CONST name: ARRAY OF CHAR; mode: SIGNED32): SIGNED32 EXTERN "mkfifo";

BEGIN
	ASSERT(mkfifo("pipe", 180H) = 0);
	NEW(talker);
	r := Files.Old("pipe").NewReader();
	r.Ln(line);
	FOR i := 1 TO Lines DO ASSERT(r.GetInteger(n, FALSE) & (n = i)) END
END FileFromPipe.
