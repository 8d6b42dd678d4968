(* Four activities take jobs of a few microseconds from one buffer. *)
MODULE Pool;

IMPORT Out, Parts;

CONST
	Servers = 4;
	Jobs = 300000;
	Steps = 2000;
	End = 0;

TYPE
	Server = OBJECT
		PROCEDURE Serve(): HUGEINT;
		VAR
			state, sum: HUGEINT;
			i: LONGINT;
		BEGIN
			LOOP
				state := jobs.Get();
				IF state = End THEN RETURN sum END;
				FOR i := 1 TO Steps DO state := state * 1103515245 + state DIV 65536 END;
				sum := sum + state MOD 1024
			END
		END Serve;

	BEGIN {ACTIVE}
		tally.Report(Serve())
	END Server;

VAR
	jobs: Parts.Buffer;
	tally: Parts.Tally;
	server: Server;
	i: LONGINT;

BEGIN
	NEW(jobs, 64);
	NEW(tally);
	FOR i := 1 TO Servers DO NEW(server) END;
	FOR i := 1 TO Jobs DO jobs.Put(i) END;
	FOR i := 1 TO Servers DO jobs.Put(End) END;
	Out.Int(tally.Sum(Servers), 0);
	Out.Ln
END Pool.
