(*$ dialect 2019 *)
(** Open files with Oberon's semantics, under the three file modules. Results are 0 or an errno.

	A Store has the descriptor and a few pages of cache. A new file has no name in the file system until Register
	renames it into place, so readers see the old contents or the new and a program that dies leaves nothing behind.
	Oberon never closes files, so users hold a Lease, and a store is closed once its lease has been collected. *)
MODULE FileStores;

IMPORT SYSTEM, Runtime, Chars, Directories, ErrorNumbers, IntegerText;

CONST
	PageSize = 32768;
	PageCount = 4;
	NoDescriptor = -1;
	(* A collection looks for lost leases when this many stores are open, or twice as many as the last one left. *)
	FewestBeforeCollection = 256;

	(* From fcntl.h and sys/stat.h: flags of open, then F_SETFL, AT_SYMLINK_FOLLOW, modes and UTIME_OMIT. *)
	ReadOnly = 0;
	WriteOnly = 1;
	ReadWrite = 2;
	CreateNew = 0C0H;
	Append = 400H;
	NonBlocking = 800H;
	CloseOnExec = 80000H;
#IF ARM64 THEN
	Nameless = 404000H;
#ELSE
	Nameless = 410000H;
#END
	SetStatusFlags = 4;
	FollowLink = 400H;
	UsualPermissions = 1B6H;
	PrivatePermissions = 180H;
	WritePermissions = 92H;
	OwnerWritePermission = 80H;
	KeepTime = 3FFFFFFEH;

TYPE
	(* data[0 .. filled - 1] is the file from start on. data[dirtyFrom .. dirtyTo - 1] has yet to be written. *)
	PageData = RECORD
		start: SIGNED64;
		filled, dirtyFrom, dirtyTo: SIZE;
		data: ARRAY PageSize OF CHAR
	END;
	Page = POINTER TO PageData;

	(** One open file. Many activities may use it at once. *)
	Store* = OBJECT
	VAR
		name-: Chars.String; (** As the program last gave it. *)
		length-: SIGNED64; (** In bytes. It grows when reading finds more, as in a pipe. *)
		identity-: Directories.Status; (** Its status when it was last opened. *)
		descriptor: SIGNED32;
		writable, unregistered: BOOLEAN;
		scratchName: Chars.String; (* of an unregistered file, where the system cannot do without *)
		damage: SIGNED32; (* why bytes were lost *)
		sequentialPosition: SIGNED64; (* of a pipe or terminal *)
		pages: ARRAY PageCount OF Page;
		current: Page;
		victim: SIZE;
		lease: Runtime.Weak;
		next: Store;

		(** Reads count bytes, or as many as there are. done is their number. *)
		PROCEDURE Read*(position: SIGNED64; target: ADDRESS; count: SIZE; VAR done: SIZE): SIGNED32;
		VAR offset, part: SIZE; error: SIGNED32;
		BEGIN {EXCLUSIVE}
			done := 0;
			WHILE done < count DO
				offset := SIZE((position + done) MOD PageSize);
				error := Select(position + done - offset, offset + 1);
				part := MIN(count - done, current.filled - offset);
				IF (error # 0) OR (part <= 0) THEN
					RETURN error
				END;
				SYSTEM.MOVE(ADDRESSOF(current.data[offset]), target + done, part);
				INC(done, part)
			END;
			RETURN 0
		END Read;

		(** Writes count bytes; done is the number taken. A failure may concern bytes that an earlier call left in the cache. *)
		PROCEDURE Write*(position: SIGNED64; source: ADDRESS; count: SIZE; VAR done: SIZE): SIGNED32;
		VAR offset, part: SIZE; error: SIGNED32;
		BEGIN {EXCLUSIVE}
			done := 0;
			WHILE done < count DO
				offset := SIZE((position + done) MOD PageSize);
				error := MakeWritable();
				IF error = 0 THEN
					error := Select(position + done - offset, offset)
				END;
				IF error # 0 THEN
					RETURN error
				END;
				part := MIN(count - done, PageSize - offset);
				Change(current^, offset, source + done, part);
				INC(done, part);
				length := MAX(length, position + done)
			END;
			RETURN 0
		END Write;

		(** Hands the cached changes to the system, unless the file is anonymous. *)
		PROCEDURE Flush*(): SIGNED32;
		BEGIN {EXCLUSIVE}
			IF name[0] = 0X THEN
				RETURN 0
			END;
			RETURN WritePages()
		END Flush;

		(** Flushes, and gives a new file its name, in place of any file that has it and with that file's permissions.
			It refuses a file that has lost bytes. *)
		PROCEDURE Register*(): SIGNED32;
		VAR error: SIGNED32;
		BEGIN {EXCLUSIVE}
			IF name[0] = 0X THEN
				RETURN 0
			END;
			IGNORE WritePages();
			error := damage;
			IF (error = 0) & unregistered THEN
				error := Publish()
			END;
			RETURN error
		END Register;

		(** Makes the file empty. *)
		PROCEDURE Purge*(): SIGNED32;
		VAR error: SIGNED32;
		BEGIN {EXCLUSIVE}
			error := MakeWritable();
			IF (error = 0) & (descriptor # NoDescriptor) THEN
				error := ErrorNumbers.Of(ftruncate(descriptor, 0))
			END;
			IF error = 0 THEN
				DropPages;
				length := 0
			END;
			RETURN error
		END Purge;

		(** Flushes, and gives the file's status. *)
		PROCEDURE GetStatus*(VAR status: Directories.Status): SIGNED32;
		BEGIN {EXCLUSIVE}
			RETURN Examine(status)
		END GetStatus;

		(** Flushes, and sets the time of the last change, in seconds since 1970. *)
		PROCEDURE SetModified*(seconds: SIGNED64): SIGNED32;
		VAR status: Directories.Status; times: ARRAY 4 OF SIGNED64; error: SIGNED32;
		BEGIN {EXCLUSIVE}
			error := Examine(status);
			IF error = 0 THEN
				times[1] := KeepTime;
				times[2] := seconds;
				error := ErrorNumbers.Of(futimens(descriptor, times))
			END;
			RETURN error
		END SetModified;

		(** Takes everybody's permission to write, or gives the owner's back. *)
		PROCEDURE SetReadOnly*(readOnly: BOOLEAN): SIGNED32;
		VAR status: Directories.Status; permissions: SET32; error: SIGNED32;
		BEGIN {EXCLUSIVE}
			error := Examine(status);
			IF error = 0 THEN
				permissions := Bits(status.permissions) + Bits(OwnerWritePermission);
				IF readOnly THEN
					permissions := permissions - Bits(WritePermissions)
				END;
				error := ErrorNumbers.Of(fchmod(descriptor, SYSTEM.VAL(SIGNED32, permissions)))
			END;
			RETURN error
		END SetReadOnly;

		PROCEDURE Examine(VAR status: Directories.Status): SIGNED32;
		VAR error: SIGNED32;
		BEGIN
			error := WritePages();
			IF error = 0 THEN
				error := Materialize()
			END;
			IF error = 0 THEN
				error := Directories.GetStatusOf(descriptor, status)
			END;
			RETURN error
		END Examine;

		(* Makes current the page at start, with its first needed bytes filled if the file has that many. *)
		PROCEDURE Select(start: SIGNED64; needed: SIZE): SIGNED32;
		VAR error: SIGNED32;
		BEGIN
			IF (current = NIL) OR (current.start # start) THEN
				error := Switch(start)
			END;
			IF (error = 0) & (current.filled < needed) & (descriptor # NoDescriptor) THEN
				error := Fill(current^, needed)
			END;
			RETURN error
		END Select;

		PROCEDURE Switch(start: SIGNED64): SIGNED32;
		VAR error: SIGNED32; i: SIZE;
		BEGIN
			FOR i := 0 TO PageCount - 1 DO
				IF (pages[i] # NIL) & (pages[i].start = start) THEN
					current := pages[i];
					RETURN 0
				END
			END;
			IF pages[victim] = NIL THEN
				NEW(pages[victim])
			ELSIF pages[victim].dirtyTo > 0 THEN
				error := WritePages()
			END;
			current := pages[victim];
			current.start := start;
			current.filled := 0;
			victim := (victim + 1) MOD PageCount;
			RETURN error
		END Switch;

		PROCEDURE Fill(VAR page: PageData; needed: SIZE): SIGNED32;
		VAR count: SIZE;
		BEGIN
			REPEAT
				count := Transfer(FALSE, page, page.filled, PageSize);
				IF count < 0 THEN
					RETURN SIGNED32(-count)
				ELSIF count > 0 THEN
					INC(page.filled, count);
					length := MAX(length, page.start + page.filled)
				END
			UNTIL (count = 0) OR (page.filled >= needed);
			RETURN 0
		END Fill;

		(* Writes the dirty pages from the first to the last, as a pipe needs. A failure is returned only once. *)
		PROCEDURE WritePages(): SIGNED32;
		VAR page: Page; count: SIZE; error: SIGNED32;
		BEGIN
			page := FirstDirtyPage();
			WHILE page # NIL DO
				IF error = 0 THEN
					error := Materialize()
				END;
				WHILE (error = 0) & (page.dirtyFrom < page.dirtyTo) DO
					count := Transfer(TRUE, page^, page.dirtyFrom, page.dirtyTo);
					IF count > 0 THEN
						INC(page.dirtyFrom, count)
					ELSIF count = 0 THEN
						error := ErrorNumbers.EIO
					ELSE
						error := SIGNED32(-count)
					END
				END;
				page.dirtyTo := 0;
				page := FirstDirtyPage()
			END;
			IF error # 0 THEN
				damage := error
			END;
			RETURN error
		END WritePages;

		PROCEDURE FirstDirtyPage(): Page;
		VAR first: Page; i: SIZE;
		BEGIN
			FOR i := 0 TO PageCount - 1 DO
				IF (pages[i] # NIL) & (pages[i].dirtyTo > 0) & ((first = NIL) OR (pages[i].start < first.start)) THEN
					first := pages[i]
				END
			END;
			RETURN first
		END FirstDirtyPage;

		PROCEDURE DropPages;
		VAR i: SIZE;
		BEGIN
			FOR i := 0 TO PageCount - 1 DO
				pages[i] := NIL
			END;
			current := NIL
		END DropPages;

		(* One read or write of a part of a page. Returns the number of bytes, or a negated errno. *)
		PROCEDURE Transfer(writing: BOOLEAN; VAR page: PageData; from, limit: SIZE): SIZE;
		VAR address: ADDRESS; count: SIZE; error: SIGNED32;
		BEGIN
			address := ADDRESSOF(page.data[from]);
			REPEAT
				IF writing THEN
					count := pwrite(descriptor, address, limit - from, page.start + from)
				ELSE
					count := pread(descriptor, address, limit - from, page.start + from)
				END;
				error := ErrorNumbers.Of(count)
			UNTIL error # ErrorNumbers.EINTR;
			IF (error = ErrorNumbers.ESPIPE) & (page.start + from = sequentialPosition) THEN
				RETURN TransferInSequence(writing, address, limit - from)
			ELSIF error # 0 THEN
				RETURN -error
			END;
			RETURN count
		END Transfer;

		(* A pipe or a terminal has no positions, and can be waited for on the poller. *)
		PROCEDURE TransferInSequence(writing: BOOLEAN; address: ADDRESS; size: SIZE): SIZE;
		VAR count: SIZE; direction, error: SIGNED32;
		BEGIN
			IF sequentialPosition = 0 THEN
				IGNORE fcntl(descriptor, SetStatusFlags, NonBlocking)
			END;
			REPEAT
				IF writing THEN
					direction := Runtime.Writable;
					count := write(descriptor, address, size)
				ELSE
					direction := Runtime.Readable;
					count := read(descriptor, address, size)
				END;
				error := ErrorNumbers.Of(count);
				IF error = 0 THEN
					INC(sequentialPosition, count);
					RETURN count
				ELSIF error = ErrorNumbers.EAGAIN THEN
					error := Runtime.WaitForDescriptor(descriptor, direction, Runtime.Forever)
				END
			UNTIL (error > 0) & (error # ErrorNumbers.EINTR);
			RETURN -error
		END TransferInSequence;

		(* An old file is opened for reading alone until the first write. *)
		PROCEDURE MakeWritable(): SIGNED32;
		VAR reopened, error: SIGNED32; status: Directories.Status;
		BEGIN
			IF writable THEN
				RETURN 0
			END;
			error := Open(ProcName(descriptor)^, ReadWrite, 0, reopened);
			IF error = ErrorNumbers.ENOENT THEN
				error := Open(name^, ReadWrite, 0, reopened)
			END;
			IF error # 0 THEN
				RETURN error
			ELSIF (Directories.GetStatusOf(reopened, status) # 0) OR ~IsSame(status, identity) THEN
				IGNORE close(reopened);
				RETURN ErrorNumbers.ENOENT
			END;
			IGNORE Runtime.CloseDescriptor(descriptor);
			descriptor := reopened;
			writable := TRUE;
			RETURN 0
		END MakeWritable;

		(* An anonymous file lives in its pages alone until they overflow. *)
		PROCEDURE Materialize(): SIGNED32;
		VAR directory: Chars.String; error: SIGNED32;
		BEGIN
			IF descriptor # NoDescriptor THEN
				RETURN 0
			END;
			directory := Chars.FromC(Runtime.Environment("TMPDIR"));
			IF (directory = NIL) OR (directory[0] = 0X) THEN
				directory := Chars.Copy("/tmp")
			END;
			error := CreateIn(directory^, PrivatePermissions);
			DeleteScratchName;
			RETURN error
		END Materialize;

		PROCEDURE CreateIn(CONST directory: ARRAY OF CHAR; permissions: SIGNED32): SIGNED32;
		VAR error: SIGNED32;
		BEGIN
			IF Open(directory, Nameless + ReadWrite, permissions, descriptor) = 0 THEN
				IF Directories.GetStatus(ProcName(descriptor)^, identity) = 0 THEN
					RETURN 0
				END;
				(* Without /proc, a nameless file could never be given a name. *)
				IGNORE close(descriptor)
			END;
			REPEAT
				scratchName := ScratchNameIn(directory);
				error := Open(scratchName^, CreateNew + ReadWrite, permissions, descriptor)
			UNTIL error # ErrorNumbers.EEXIST;
			IF error # 0 THEN
				scratchName := NIL;
				RETURN error
			END;
			RETURN Directories.GetStatusOf(descriptor, identity)
		END CreateIn;

		PROCEDURE Publish(): SIGNED32;
		VAR target, scratch: Chars.String; old: Directories.Status; error: SIGNED32;
		BEGIN
			target := Directories.Resolve(name^);
			IF Directories.GetStatus(target^, old) = 0 THEN
				IGNORE fchmod(descriptor, old.permissions);
				(* The new contents must be on the disk before the old ones leave it. *)
				error := ErrorNumbers.Of(fdatasync(descriptor))
			END;
			WHILE (error = 0) & (scratchName = NIL) DO
				scratch := ScratchNameIn(Directories.Parent(target^)^);
				error := Link(ProcName(descriptor)^, scratch^);
				IF error = 0 THEN
					scratchName := scratch
				ELSIF error = ErrorNumbers.EEXIST THEN
					error := 0
				END
			END;
			IF error = 0 THEN
				error := Directories.Rename(scratchName^, target^)
			END;
			IF error = 0 THEN
				scratchName := NIL;
				unregistered := FALSE
			ELSE
				DeleteScratchName
			END;
			RETURN error
		END Publish;

		PROCEDURE DeleteScratchName;
		BEGIN
			IF scratchName # NIL THEN
				IGNORE Directories.Delete(scratchName^);
				scratchName := NIL
			END
		END DeleteScratchName;

		(* Forgets what is cached, since another program may have changed the file, and takes the name that led to it. *)
		PROCEDURE Refresh(name: Chars.String): SIGNED32;
		VAR error: SIGNED32;
		BEGIN {EXCLUSIVE}
			SELF.name := name;
			error := Examine(identity);
			DropPages;
			length := identity.size;
			RETURN error
		END Refresh;

		(* Saves the changes to a file that has a name, and discards any other. *)
		PROCEDURE Settle(closing: BOOLEAN): SIGNED32;
		VAR error: SIGNED32;
		BEGIN {EXCLUSIVE}
			IF unregistered THEN
				DeleteScratchName
			ELSE
				error := WritePages()
			END;
			IF closing & (descriptor # NoDescriptor) THEN
				IGNORE Runtime.CloseDescriptor(descriptor);
				descriptor := NoDescriptor
			END;
			RETURN error
		END Settle;
	END Store;

	(** Keeps a store open for as long as it is reachable. A file that is opened twice has one lease. *)
	Lease* = POINTER TO RECORD
		store-: Store; (** The file. *)
		user*: ANY (** For the module that asked for the lease. *)
	END;

VAR
	stores: Store;
	openCount, collectionCount: SIZE;
	(* The first change that was lost with no caller to tell. *)
	lateError: SIGNED32;
	lateName: Chars.String;

	PROCEDURE {C} open(CONST name: ARRAY OF CHAR; flags, permissions: SIGNED32): SIGNED32 EXTERN "open";
	PROCEDURE {C} close(descriptor: SIGNED32): SIGNED32 EXTERN "close";
	PROCEDURE {C} read(descriptor: SIGNED32; data: ADDRESS; count: SIZE): SIZE EXTERN "read";
	PROCEDURE {C} write(descriptor: SIGNED32; data: ADDRESS; count: SIZE): SIZE EXTERN "write";
	PROCEDURE {C} pread(descriptor: SIGNED32; data: ADDRESS; count: SIZE; position: SIGNED64): SIZE EXTERN "pread";
	PROCEDURE {C} pwrite(descriptor: SIGNED32; data: ADDRESS; count: SIZE; position: SIGNED64): SIZE EXTERN "pwrite";
	PROCEDURE {C} fcntl(descriptor, command, argument: SIGNED32): SIGNED32 EXTERN "fcntl";
	PROCEDURE {C} ftruncate(descriptor: SIGNED32; length: SIGNED64): SIGNED32 EXTERN "ftruncate";
	PROCEDURE {C} fdatasync(descriptor: SIGNED32): SIGNED32 EXTERN "fdatasync";
	PROCEDURE {C} fchmod(descriptor, permissions: SIGNED32): SIGNED32 EXTERN "fchmod";
	PROCEDURE {C} futimens(descriptor: SIGNED32; CONST times: ARRAY OF SIGNED64): SIGNED32 EXTERN "futimens";
	PROCEDURE {C} linkat(from: SIGNED32; CONST old: ARRAY OF CHAR; to: SIGNED32; CONST new: ARRAY OF CHAR; flags: SIGNED32): SIGNED32 EXTERN "linkat";
	PROCEDURE {C, LEAF} getpid(): SIGNED32 EXTERN "getpid";

	(** Opens a file that exists and is not a directory. *)
	PROCEDURE Old*(CONST name: ARRAY OF CHAR; VAR lease: Lease): SIGNED32;
	VAR store: Store; error: SIGNED32;
	BEGIN
		store := NewStore(name);
		error := Open(store.name^, ReadOnly, 0, store.descriptor);
		IF IsShortage(error) THEN
			error := Open(store.name^, ReadOnly, 0, store.descriptor)
		END;
		IF error # 0 THEN
			RETURN error
		END;
		error := Directories.GetStatusOf(store.descriptor, store.identity);
		IF (error = 0) & (store.identity.kind = Directories.Directory) THEN
			error := ErrorNumbers.EISDIR
		END;
		IF error = 0 THEN
			store.length := store.identity.size;
			lease := Admit(store);
			IF lease.store = store THEN
				RETURN 0
			END;
			error := lease.store.Refresh(store.name)
		END;
		IGNORE close(store.descriptor);
		RETURN error
	END Old;

	(** Makes an empty file that gets its name at Register; an empty name makes an anonymous one. A device or a
		pipe is written to directly. *)
	PROCEDURE New*(CONST name: ARRAY OF CHAR; VAR lease: Lease): SIGNED32;
	VAR store: Store; error: SIGNED32;
	BEGIN
		store := NewStore(name);
		store.writable := TRUE;
		store.unregistered := TRUE;
		IF store.name[0] # 0X THEN
			error := Create(store);
			IF IsShortage(error) THEN
				error := Create(store)
			END
		END;
		IF error = 0 THEN
			lease := Admit(store)
		END;
		RETURN error
	END New;

	PROCEDURE NewStore(CONST name: ARRAY OF CHAR): Store;
	VAR store: Store;
	BEGIN
		NEW(store);
		store.name := Chars.Copy(name);
		store.descriptor := NoDescriptor;
		RETURN store
	END NewStore;

	PROCEDURE Create(store: Store): SIGNED32;
	VAR old: Directories.Status; error: SIGNED32;
	BEGIN
		error := Directories.GetStatus(store.name^, old);
		IF (error = 0) & ((old.kind # Directories.Regular) OR NamesDescriptor(store.name^)) THEN
			store.unregistered := FALSE;
			RETURN Open(store.name^, WriteOnly + Append, 0, store.descriptor)
		ELSIF (error # 0) & (error # ErrorNumbers.ENOENT) THEN
			RETURN error
		END;
		RETURN store.CreateIn(Directories.Parent(Directories.Resolve(store.name^)^)^, UsualPermissions)
	END Create;

	(* Such a name stands for a file that is open already, and which must not be replaced. *)
	PROCEDURE NamesDescriptor(CONST name: ARRAY OF CHAR): BOOLEAN;
	BEGIN
		RETURN Chars.Holds(name, 0, "/dev/std") OR Chars.Holds(name, 0, "/dev/fd/") OR Chars.Holds(name, 0, "/proc/")
	END NamesDescriptor;

	(* The lease of the store that has the same file open, or else a new one for this store. *)
	PROCEDURE Admit(store: Store): Lease;
	VAR other: Store; lease: Lease; target: ANY;
	BEGIN {EXCLUSIVE}
		IF openCount >= MAX(collectionCount, FewestBeforeCollection) THEN
			CloseLost
		END;
		IF ~store.writable & (store.identity.kind = Directories.Regular) THEN
			other := stores;
			WHILE (other # NIL) & ~IsSame(other.identity, store.identity) DO
				other := other.next
			END
		END;
		IF other = NIL THEN
			other := store;
			INC(openCount);
			store.next := stores;
			stores := store
		ELSE
			target := other.lease.target
		END;
		IF target # NIL THEN
			RETURN target(Lease)
		END;
		NEW(lease);
		lease.store := other;
		NEW(other.lease);
		Runtime.Watch(other.lease, lease, NIL);
		RETURN lease
	END Admit;

	(* Whether error says that descriptors have run out. If so, it frees those that it can. *)
	PROCEDURE IsShortage(error: SIGNED32): BOOLEAN;
	BEGIN
		IF (error # ErrorNumbers.EMFILE) & (error # ErrorNumbers.ENFILE) THEN
			RETURN FALSE
		END;
		BEGIN {EXCLUSIVE}
			CloseLost
		END;
		RETURN TRUE
	END IsShortage;

	PROCEDURE CloseLost;
	VAR store, rest: Store;
	BEGIN
		Runtime.Collect;
		rest := stores;
		stores := NIL;
		openCount := 0;
		WHILE rest # NIL DO
			store := rest;
			rest := store.next;
			IF store.lease.target = NIL THEN
				Note(store.Settle(TRUE), store)
			ELSE
				INC(openCount);
				store.next := stores;
				stores := store
			END
		END;
		collectionCount := 2 * openCount
	END CloseLost;

	PROCEDURE Note(error: SIGNED32; store: Store);
	BEGIN
		IF lateError = 0 THEN
			lateError := error;
			lateName := store.name
		END
	END Note;

	PROCEDURE SettleAll;
	VAR store: Store;
	BEGIN {EXCLUSIVE}
		store := stores;
		WHILE store # NIL DO
			(* An activity that waits to read a pipe holds that store's monitor. *)
			IF store.writable THEN
				Note(store.Settle(FALSE), store)
			END;
			store := store.next
		END;
		IF lateError # 0 THEN
			ErrorNumbers.Check(lateError, "write to", lateName^)
		END
	END SettleAll;

	PROCEDURE Change(VAR page: PageData; offset: SIZE; source: ADDRESS; count: SIZE);
	BEGIN
		WHILE page.filled < offset DO
			page.data[page.filled] := 0X;
			INC(page.filled)
		END;
		SYSTEM.MOVE(source, ADDRESSOF(page.data[offset]), count);
		IF (page.dirtyTo = 0) OR (offset < page.dirtyFrom) THEN
			page.dirtyFrom := offset
		END;
		page.dirtyTo := MAX(page.dirtyTo, offset + count);
		page.filled := MAX(page.filled, offset + count)
	END Change;

	PROCEDURE Open(CONST name: ARRAY OF CHAR; flags, permissions: SIGNED32; VAR descriptor: SIGNED32): SIGNED32;
	VAR error: SIGNED32;
	BEGIN
		REPEAT
			descriptor := open(name, flags + CloseOnExec, permissions);
			error := ErrorNumbers.Of(descriptor)
		UNTIL error # ErrorNumbers.EINTR;
		RETURN error
	END Open;

	PROCEDURE Link(CONST old, new: ARRAY OF CHAR): SIGNED32;
	BEGIN
		RETURN ErrorNumbers.Of(linkat(Directories.WorkingDirectory, old, Directories.WorkingDirectory, new, FollowLink))
	END Link;

	PROCEDURE ProcName(descriptor: SIGNED32): Chars.String;
	VAR number: IntegerText.Text;
	BEGIN
		IntegerText.Signed(descriptor, number);
		RETURN Chars.Join("/proc/self/fd/", number)
	END ProcName;

	PROCEDURE ScratchNameIn(CONST directory: ARRAY OF CHAR): Chars.String;
	VAR name: ARRAY 64 OF CHAR;
	BEGIN
		name := ".aoc-";
		IntegerText.Append(name, getpid(), 0);
		IntegerText.Append(name, -Runtime.Now(), 0);
		RETURN Directories.Join(directory, name)
	END ScratchNameIn;

	PROCEDURE IsSame(CONST first, second: Directories.Status): BOOLEAN;
	BEGIN
		RETURN (first.inode = second.inode) & (first.device = second.device)
	END IsSame;

	PROCEDURE Bits(permissions: SIGNED32): SET32;
	BEGIN
		RETURN SYSTEM.VAL(SET32, permissions)
	END Bits;

BEGIN
	Runtime.OnTermination(SettleAll)
END FileStores.
