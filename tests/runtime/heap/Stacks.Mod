(* test: run env:AOC_GC_STRESS=0 *)
(* Stacks go back to the system after their activities end, and a stream of activities needs no more memory. *)
MODULE Stacks;

IMPORT Out, Runtime, Probe;

CONST Crowd = 20000;

TYPE
	Member = OBJECT
	BEGIN {ACTIVE}
		Pass
	END Member;

VAR
	open: BOOLEAN;
	arrivals, departures, i: LONGINT;
	before, peak: HUGEINT;

	PROCEDURE Pass;
	BEGIN {EXCLUSIVE}
		INC(arrivals);
		AWAIT(open);
		INC(departures)
	END Pass;

	PROCEDURE Start(count: LONGINT);
	VAR
		member: Member;
		expected, i: LONGINT;
	BEGIN
		expected := arrivals + count;
		FOR i := 1 TO count DO NEW(member) END;
		BEGIN {EXCLUSIVE} AWAIT(arrivals = expected) END
	END Start;

BEGIN
	before := Probe.Resident();
	Start(Crowd);
	peak := Probe.Resident();
	ASSERT(peak > before + 60);
	BEGIN {EXCLUSIVE}
		open := TRUE;
		AWAIT(departures = Crowd)
	END;
	WHILE Probe.Resident() > peak - 60 DO Runtime.Sleep(20000000) END;
	FOR i := 1 TO 1000 DO Start(1000) END;
	ASSERT(Probe.Resident() < peak - 40);
	Out.String("flat")
END Stacks.
