(* test: run --dialect 2019 env:AOC_WORKERS= env:AOC_GC_STRESS=0 *)
(* A program that may use one core has one worker. *)
MODULE Affinity;

IMPORT Out, Runtime;

VAR
	mask: ARRAY 16 OF SET64;
	core: SIGNED32;

	PROCEDURE {C} CurrentCore(): SIGNED32 EXTERN "sched_getcpu";
	PROCEDURE {C} SetAffinity(process: SIGNED32; size: SIZE; VAR mask: ARRAY OF SET64): SIGNED32 EXTERN "sched_setaffinity";

BEGIN
	core := CurrentCore();
	INCL(mask[core DIV 64], core MOD 64);
	ASSERT(SetAffinity(0, 128, mask) = 0);
	Out.Int(Runtime.WorkerCount(), 0)
END Affinity.
