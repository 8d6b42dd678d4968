(* test: run --dialect 2019 *)
MODULE KernelTimers;

IMPORT Kernel, AosKernel;

TYPE
	Waker = OBJECT
	VAR pause: Kernel.Timer; i: INTEGER;
	BEGIN {ACTIVE}
		FOR i := 1 TO 10000 DO AosKernel.AtomicInc(count) END;
		NEW(pause);
		WHILE ~awake DO timer.Wakeup; pause.Sleep(1) END
	END Waker;

VAR timer: Kernel.Timer; span: Kernel.MilliTimer; waker: Waker; awake: BOOLEAN; count, i: SIGNED32;

BEGIN
	NEW(timer);
	Kernel.SetTimer(span, 1000000); ASSERT(~Kernel.Expired(span) & (Kernel.Left(span) > 0));
	AosKernel.SetTimer(span, 15);
	timer.Wakeup; timer.Sleep(15);
	ASSERT(AosKernel.Expired(span) & (AosKernel.Elapsed(span) >= 15) & (AosKernel.GetTimer() >= 15) & (AosKernel.second = 1000));
	NEW(waker);
	FOR i := 1 TO 10000 DO AosKernel.AtomicAdd(count, 2) END;
	timer.Sleep(MAX(SIGNED32));
	ASSERT(~AosKernel.AtomicTestSet(awake) & AosKernel.AtomicTestSet(awake) & (count = 30000))
END KernelTimers.
