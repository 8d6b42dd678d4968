(*$ dialect 2019 *)
(** The names in the host's file system. Each procedure returns 0 or an errno, and stalls no other activity. *)
MODULE Directories;

IMPORT Chars, ErrorNumbers;

CONST
	Other* = 0; (** A device, a pipe or a socket. *)
	Regular* = 1; (** An ordinary file. *)
	Directory* = 2; (** A directory. *)

	(** Stands for the working directory in C's functions that end with "at". *)
	WorkingDirectory* = -100;

	EmptyPath = 1000H;
	BasicFields = 7FFH;
	AllPermissions = 1FFH;
	EntryNameOffset = 19;

TYPE
	(** What the system knows about a file. *)
	Status* = RECORD
		kind*: SIGNED32; (** Other, Regular or Directory. *)
		permissions*: SIGNED32; (** The nine bits of chmod. *)
		size*: SIGNED64; (** In bytes. *)
		modified*: SIGNED64; (** In seconds since 1970. *)
		device*, inode*: SIGNED64 (** Together they tell it from every other file. *)
	END;

	(** A list of names. *)
	Entry* = POINTER TO RECORD
		name*: Chars.String; (** Without the directory. *)
		next*: Entry (** NIL after the last. *)
	END;

	(* C's struct statx, which is the same on every architecture. *)
	RawStatus = RECORD
		counts: ARRAY 7 OF SIGNED32;
		mode: UNSIGNED16;
		inode, size, blocks, attributes: SIGNED64;
		otherTimes: ARRAY 6 OF SIGNED64;
		modified, modifiedFraction, specialDevice, device: SIGNED64;
		spare: ARRAY 14 OF SIGNED64
	END;

	PROCEDURE {C} statx(directory: SIGNED32; CONST name: ARRAY OF CHAR; flags, mask: SIGNED32; VAR status: RawStatus): SIGNED32 EXTERN "statx";
	PROCEDURE {C} unlink(CONST name: ARRAY OF CHAR): SIGNED32 EXTERN "unlink";
	PROCEDURE {C} rename(CONST old, new: ARRAY OF CHAR): SIGNED32 EXTERN "rename";
	PROCEDURE {C} mkdir(CONST name: ARRAY OF CHAR; mode: SIGNED32): SIGNED32 EXTERN "mkdir";
	PROCEDURE {C} rmdir(CONST name: ARRAY OF CHAR): SIGNED32 EXTERN "rmdir";
	PROCEDURE {C} realpath(CONST name: ARRAY OF CHAR; result: ADDRESS): ADDRESS EXTERN "realpath";
	PROCEDURE {C} free(block: ADDRESS) EXTERN "free";
	PROCEDURE {C} scandir(CONST name: ARRAY OF CHAR; VAR entries: ADDRESS; filter, compare: ADDRESS): SIGNED32 EXTERN "scandir";

	(** Gives the status of a file, following symbolic links. *)
	PROCEDURE GetStatus*(CONST name: ARRAY OF CHAR; VAR status: Status): SIGNED32;
	BEGIN
		RETURN Examine(WorkingDirectory, name, 0, status)
	END GetStatus;

	(** Gives the status of an open file. *)
	PROCEDURE GetStatusOf*(descriptor: SIGNED32; VAR status: Status): SIGNED32;
	BEGIN
		RETURN Examine(descriptor, "", EmptyPath, status)
	END GetStatusOf;

	(** The absolute name of a file without symbolic links, or name itself if there is no such file. *)
	PROCEDURE Resolve*(CONST name: ARRAY OF CHAR): Chars.String;
	VAR address: ADDRESS; result: Chars.String;
	BEGIN
		address := realpath(Chars.Copy(name)^, 0);
		IF address = 0 THEN
			RETURN Chars.Copy(name)
		END;
		result := Chars.FromC(address);
		free(address);
		RETURN result
	END Resolve;

	(** The directory that holds a file: "." if name has no slash. *)
	PROCEDURE Parent*(CONST name: ARRAY OF CHAR): Chars.String;
	VAR slash: SIZE; result: Chars.String;
	BEGIN
		slash := Chars.FindLast(name, "/");
		IF slash < 0 THEN
			RETURN Chars.Copy(".")
		END;
		result := Chars.Copy(name);
		result[MAX(slash, 1)] := 0X;
		RETURN result
	END Parent;

	(** directory and name with one slash between them, or name alone if directory is empty. *)
	PROCEDURE Join*(CONST directory, name: ARRAY OF CHAR): Chars.String;
	VAR last: CHAR;
	BEGIN
		last := Chars.At(directory, Chars.Length(directory) - 1);
		IF (last = 0X) OR (last = "/") THEN
			RETURN Chars.Join(directory, name)
		END;
		RETURN Chars.Join(Chars.Join(directory, "/")^, name)
	END Join;

	(** Removes a file's name. *)
	PROCEDURE Delete*(CONST name: ARRAY OF CHAR): SIGNED32;
	BEGIN
		RETURN ErrorNumbers.Of(unlink(Chars.Copy(name)^))
	END Delete;

	(** Gives a file a new name, and in the same step replaces any file that has it. *)
	PROCEDURE Rename*(CONST old, new: ARRAY OF CHAR): SIGNED32;
	VAR from, to: Chars.String;
	BEGIN
		from := Chars.Copy(old);
		to := Chars.Copy(new);
		RETURN ErrorNumbers.Of(rename(from^, to^))
	END Rename;

	(** Makes a directory, and those above it that are missing. *)
	PROCEDURE Create*(CONST name: ARRAY OF CHAR): SIGNED32;
	VAR path: Chars.String; error: SIGNED32; i: SIZE;
	BEGIN
		path := Chars.Copy(name);
		FOR i := 1 TO LEN(path) - 3 DO
			IF (path[i] = "/") & (path[i + 1] # "/") THEN
				path[i] := 0X;
				error := ErrorNumbers.Of(mkdir(path^, AllPermissions));
				IF (error # 0) & (error # ErrorNumbers.EEXIST) THEN
					RETURN error
				END;
				path[i] := "/"
			END
		END;
		RETURN ErrorNumbers.Of(mkdir(path^, AllPermissions))
	END Create;

	(** Removes a directory; with force, all that it holds too. Symbolic links are removed, never followed. *)
	PROCEDURE Remove*(CONST name: ARRAY OF CHAR; force: BOOLEAN): SIGNED32;
	VAR entry: Entry; path: Chars.String; error: SIGNED32;
	BEGIN
		error := ErrorNumbers.Of(rmdir(Chars.Copy(name)^));
		IF ~force OR (error # ErrorNumbers.ENOTEMPTY) OR NamesItself(name) THEN
			RETURN error
		END;
		error := List(name, entry);
		WHILE (error = 0) & (entry # NIL) DO
			path := Join(name, entry.name^);
			error := Delete(path^);
			IF error = ErrorNumbers.EISDIR THEN
				error := Remove(path^, TRUE)
			END;
			entry := entry.next
		END;
		IF error = 0 THEN
			error := Remove(name, FALSE)
		END;
		RETURN error
	END Remove;

	(** Gives the names in a directory, but "." and "..", in the order of their bytes. *)
	PROCEDURE List*(CONST directory: ARRAY OF CHAR; VAR first: Entry): SIGNED32;
	TYPE Table = POINTER {UNSAFE, UNTRACED} TO ARRAY MAX(SIGNED32) OF ADDRESS;
	VAR address: ADDRESS; table: Table; count, i: SIGNED32; entry: Entry;
	BEGIN
		first := NIL;
		count := scandir(Chars.Copy(directory)^, address, 0, 0);
		IF count < 0 THEN
			RETURN ErrorNumbers.Of(count)
		END;
		table := address;
		FOR i := 0 TO count - 1 DO
			NEW(entry);
			entry.name := Chars.FromC(table[i] + EntryNameOffset);
			free(table[i]);
			IF (entry.name^ # ".") & (entry.name^ # "..") THEN
				entry.next := first;
				first := entry
			END
		END;
		free(address);
		first := Sorted(first);
		RETURN 0
	END List;

	(* rmdir calls a path that ends with ".." not empty, though emptying it would not help. *)
	PROCEDURE NamesItself(CONST name: ARRAY OF CHAR): BOOLEAN;
	VAR limit: SIZE;
	BEGIN
		limit := Chars.Length(name);
		WHILE Chars.At(name, limit - 1) = "/" DO
			DEC(limit)
		END;
		RETURN Chars.Holds(name, limit - 2, "..") & ((limit = 2) OR (name[limit - 3] = "/"))
	END NamesItself;

	PROCEDURE Sorted(list: Entry): Entry;
	VAR halves: ARRAY 2 OF Entry; entry, head, last: Entry; side: SIZE;
	BEGIN
		IF (list = NIL) OR (list.next = NIL) THEN
			RETURN list
		END;
		WHILE list # NIL DO
			entry := list;
			list := list.next;
			entry.next := halves[side];
			halves[side] := entry;
			side := 1 - side
		END;
		halves[0] := Sorted(halves[0]);
		halves[1] := Sorted(halves[1]);
		NEW(head);
		last := head;
		WHILE (halves[0] # NIL) & (halves[1] # NIL) DO
			IF halves[side].name^ > halves[1 - side].name^ THEN
				side := 1 - side
			END;
			last.next := halves[side];
			last := last.next;
			halves[side] := last.next
		END;
		last.next := halves[1 - side];
		RETURN head.next
	END Sorted;

	PROCEDURE Examine(directory: SIGNED32; CONST name: ARRAY OF CHAR; flags: SIGNED32; VAR status: Status): SIGNED32;
	VAR raw: RawStatus; error: SIGNED32;
	BEGIN
		error := ErrorNumbers.Of(statx(directory, Chars.Copy(name)^, flags, BasicFields, raw));
		CASE raw.mode DIV 1000H OF
		| 8: status.kind := Regular
		| 4: status.kind := Directory
		ELSE status.kind := Other
		END;
		status.permissions := raw.mode MOD (AllPermissions + 1);
		status.size := raw.size;
		status.modified := raw.modified;
		status.device := raw.device;
		status.inode := raw.inode;
		RETURN error
	END Examine;

END Directories.
