(* test: run *)
MODULE ActivityIdentity;

IMPORT AosActive, Objects;

TYPE
	Worker = OBJECT
	VAR thread, context: PTR;

		PROCEDURE Join;
		BEGIN {EXCLUSIVE} AWAIT(thread # NIL)
		END Join;

	BEGIN {ACTIVE, PRIORITY(AosActive.Low)}
		ASSERT((AosActive.ActiveObject() = SELF) & (Objects.CurrentProcess().obj = SELF) & (Objects.GetProcessID() > 1));
		AosActive.SetPriority(AosActive.High); AosActive.Yield;
		BEGIN {EXCLUSIVE}
			ASSERT(AosActive.LockedByCurrent(SELF));
			context := Objects.CurrentContext(); thread := AosActive.CurrentThread();
			AosActive.Terminate
		END;
		HALT(99)
	END Worker;

VAR worker: Worker; main: PTR;

BEGIN
	main := AosActive.CurrentThread();
	ASSERT((main # NIL) & (main = AosActive.CurrentThread()) & (AosActive.ActiveObject() # NIL));
	Objects.SetContext(main);
	NEW(worker); worker.Join;
	ASSERT((worker.thread # main) & (worker.context = main) & ~AosActive.LockedByCurrent(worker))
END ActivityIdentity.
