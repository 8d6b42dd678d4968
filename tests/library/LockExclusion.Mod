(* test: run --dialect 2019 *)
MODULE LockExclusion;

IMPORT Locks, Objects;

CONST Workers = 4; Rounds = 200;

TYPE
	Worker = OBJECT
	VAR i, seen: INTEGER;
	BEGIN {ACTIVE}
		FOR i := 1 TO Rounds DO
			plain.Acquire; Increment(a); plain.Release;
			recursive.Acquire; recursive.Acquire; recursive.Release; Increment(b); recursive.Release;
			ASSERT(~recursive.HasLock());
			shared.AcquireWrite; shared.AcquireRead; Increment(c); shared.ReleaseRead; shared.ReleaseWrite;
			shared.AcquireRead; seen := c; Objects.Yield; shared.AcquireRead; ASSERT((seen = c) & ~shared.HasWriteLock()); shared.Reset;
			ASSERT(~shared.HasReadLock())
		END;
		Finish
	END Worker;

VAR plain: Locks.Lock; recursive: Locks.RecursiveLock; shared: Locks.RWLock; worker: Worker; a, b, c, releases, finished, i: INTEGER;

PROCEDURE Increment(VAR count: INTEGER);
VAR seen: INTEGER;
BEGIN seen := count; Objects.Yield; count := seen + 1
END Increment;

PROCEDURE Released;
BEGIN {EXCLUSIVE} INC(releases)
END Released;

PROCEDURE Finish;
BEGIN {EXCLUSIVE} INC(finished)
END Finish;

BEGIN
	NEW(plain); NEW(recursive); NEW(shared); shared.SetLockReleasedHandler(Released);
	FOR i := 1 TO Workers DO NEW(worker) END;
	BEGIN {EXCLUSIVE} AWAIT(finished = Workers) END;
	ASSERT((a = Workers * Rounds) & (b = a) & (c = a) & (releases = a))
END LockExclusion.
