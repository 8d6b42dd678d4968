(* test: run --dialect 2019 *)
MODULE LockMisuse;

IMPORT Locks;

VAR lock: Locks.Lock; shared: Locks.RWLock; returned: BOOLEAN;

PROCEDURE Try(action: PROCEDURE {DELEGATE});
BEGIN action; returned := TRUE
FINALLY
END Try;

BEGIN
	NEW(lock); NEW(shared);
	Try(lock.Release); (* STDERR a lock that it does not hold *)
	lock.Acquire; Try(lock.Acquire); (* STDERR already holds this lock *)
	shared.AcquireRead; Try(shared.AcquireWrite); (* STDERR cannot take the write lock *)
	ASSERT(~returned)
END LockMisuse.
