(*$ dialect 2019 *)
(** Locks that, unlike EXCLUSIVE blocks, can be held across procedures. Misuse traps. A trap does not release them. *)
MODULE Locks;

IMPORT Runtime;

CONST
	Nobody = 0;

TYPE
	(** A lock that its holder may acquire again, and must then release as often. *)
	RecursiveLock* = OBJECT
	VAR
		holder: SIGNED64;
		level: SIZE;

		(** Starts free. *)
		PROCEDURE &New*;
		BEGIN
			holder := Nobody;
			level := 0
		END New;

		(** Waits until no other activity holds the lock, and takes it. *)
		PROCEDURE Acquire*;
		BEGIN {EXCLUSIVE}
			IF ~HasLock() THEN
				AWAIT(holder = Nobody);
				holder := Runtime.ActivityNumber()
			END;
			INC(level)
		END Acquire;

		(** Undoes one Acquire of the calling activity. *)
		PROCEDURE Release*;
		BEGIN {EXCLUSIVE}
			Require(HasLock(), NotHeld);
			DEC(level);
			IF level = 0 THEN
				holder := Nobody
			END
		END Release;

		(** Whether the calling activity holds the lock. *)
		PROCEDURE HasLock*(): BOOLEAN;
		BEGIN
			RETURN holder = Runtime.ActivityNumber()
		END HasLock;
	END RecursiveLock;

	(** A lock that its holder must not acquire again. *)
	Lock* = OBJECT (RecursiveLock)
		(** Waits until the lock is free, and takes it. *)
		PROCEDURE Acquire*;
		BEGIN
			Require(~HasLock(), "the activity already holds this lock");
			Acquire^
		END Acquire;
	END Lock;

	(** What a RWLock calls when its write lock has become free. *)
	LockReleasedHandler* = PROCEDURE {DELEGATE};

	Reader = POINTER TO RECORD
		activity: SIGNED64;
		level: SIZE;
		next: Reader
	END;

	(** A recursive lock for any number of readers or one writer. The writer may also read; a reader cannot become
		the writer. New readers wait behind a waiting writer. *)
	RWLock* = OBJECT
	VAR
		writer: SIGNED64;
		writeLevel, waitingWriters: SIZE;
		readers: Reader;
		released: LockReleasedHandler;

		(** Starts free. *)
		PROCEDURE &New*;
		BEGIN
			writer := Nobody;
			writeLevel := 0;
			readers := NIL
		END New;

		(** Waits until no other activity reads or writes, and takes the write lock. *)
		PROCEDURE AcquireWrite*;
		BEGIN {EXCLUSIVE}
			IF ~HasWriteLock() THEN
				Require(OwnReader() = NIL, "an activity that holds a read lock cannot take the write lock");
				INC(waitingWriters);
				AWAIT((writer = Nobody) & (readers = NIL));
				DEC(waitingWriters);
				writer := Runtime.ActivityNumber()
			END;
			INC(writeLevel)
		END AcquireWrite;

		(** Undoes one AcquireWrite of the calling activity. *)
		PROCEDURE ReleaseWrite*;
		VAR handler: LockReleasedHandler;
		BEGIN
			BEGIN {EXCLUSIVE}
				Require(HasWriteLock(), NotHeld);
				DEC(writeLevel);
				IF writeLevel = 0 THEN
					writer := Nobody;
					handler := released
				END
			END;
			IF handler # NIL THEN
				handler
			END
		END ReleaseWrite;

		(** Whether the calling activity holds the write lock. *)
		PROCEDURE HasWriteLock*(): BOOLEAN;
		BEGIN
			RETURN writer = Runtime.ActivityNumber()
		END HasWriteLock;

		(** How often the writer has acquired the lock. *)
		PROCEDURE GetWLockLevel*(): SIZE;
		BEGIN
			RETURN writeLevel
		END GetWLockLevel;

		(** Has the writer call handler after its last ReleaseWrite. *)
		PROCEDURE SetLockReleasedHandler*(handler: LockReleasedHandler);
		BEGIN {EXCLUSIVE}
			released := handler
		END SetLockReleasedHandler;

		(** Waits until no other activity writes, and takes a read lock. *)
		PROCEDURE AcquireRead*;
		VAR reader: Reader;
		BEGIN {EXCLUSIVE}
			reader := OwnReader();
			IF reader = NIL THEN
				IF ~HasWriteLock() & ((writer # Nobody) OR (waitingWriters > 0)) THEN
					AWAIT((writer = Nobody) & (waitingWriters = 0))
				END;
				NEW(reader);
				reader.activity := Runtime.ActivityNumber();
				reader.next := readers;
				readers := reader
			END;
			INC(reader.level)
		END AcquireRead;

		(** Undoes one AcquireRead of the calling activity. *)
		PROCEDURE ReleaseRead*;
		VAR reader: Reader;
		BEGIN {EXCLUSIVE}
			reader := OwnReader();
			Require(reader # NIL, NotHeld);
			DEC(reader.level);
			IF reader.level = 0 THEN
				RemoveReader(reader)
			END
		END ReleaseRead;

		(** Whether the calling activity holds a read lock or the write lock. *)
		PROCEDURE HasReadLock*(): BOOLEAN;
		BEGIN {EXCLUSIVE}
			RETURN HasWriteLock() OR (OwnReader() # NIL)
		END HasReadLock;

		(** Releases all that the calling activity holds, for instance in a FINALLY section. *)
		PROCEDURE Reset*;
		BEGIN {EXCLUSIVE}
			IF HasWriteLock() THEN
				writer := Nobody;
				writeLevel := 0
			END;
			IF OwnReader() # NIL THEN
				RemoveReader(OwnReader())
			END
		END Reset;

		PROCEDURE OwnReader(): Reader;
		VAR reader: Reader;
		BEGIN
			reader := readers;
			WHILE (reader # NIL) & (reader.activity # Runtime.ActivityNumber()) DO
				reader := reader.next
			END;
			RETURN reader
		END OwnReader;

		(* The readers have no order, so the first takes the place of the one that leaves. *)
		PROCEDURE RemoveReader(reader: Reader);
		BEGIN
			reader.activity := readers.activity;
			reader.level := readers.level;
			readers := readers.next
		END RemoveReader;
	END RWLock;

CONST
	NotHeld = "the activity releases a lock that it does not hold";

	PROCEDURE Require(condition: BOOLEAN; CONST complaint: ARRAY OF CHAR);
	BEGIN
		IF ~condition THEN
			Runtime.Trap(complaint)
		END
	END Require;

END Locks.
