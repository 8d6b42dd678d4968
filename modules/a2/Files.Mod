(*$ dialect 2019 *)
(** A2's files, riders and directories, on the host's file system. Names are the host's paths. No file needs closing,
	and no operation stalls another activity. A failure comes back in a result code where there is one, and otherwise
	traps. Numbers are stored with their least significant byte first. *)
MODULE Files;

IMPORT SYSTEM, Calendar, Chars, CompactNumbers, Directories, ErrorNumbers, FileStores, IntegerText, Streams;

CONST
	ReadOnly* = 0; (** A file's flag: it cannot be written to. *)
	Directory* = 1; (** A file's flag: it is a directory. *)
	Hidden* = 2; (** A file's flag: its name starts with a dot. *)
	System* = 3; (** A flag that no file has here. *)
	Archive* = 4; (** A flag that no file has here. *)
	Temporary* = 5; (** A flag that no file has here. *)

	Ok* = 0; (** The operation succeeded. *)
	VolumeFull* = 2902; (** There is no room on the disk. *)
	VolumeReadOnly* = 2905; (** The program may not do this. *)
	FsNotFound* = 2906; (** The two names are on different file systems. *)
	Failed* = 2907; (** The operation failed for another reason. *)
	FileAlreadyExists* = 2908; (** The name is taken, or the directory is not empty. *)
	BadFileName* = 2909; (** The name is too long, or names the wrong kind of file. *)
	FileNotFound* = 2910; (** There is no such file. *)

	EnumSize* = 0; (** A flag for Enumerator.Open, which gives sizes in any case. *)
	EnumTime* = 1; (** A flag for Enumerator.Open, which gives times in any case. *)

	PrefixLength* = 16; (** The length of a Prefix. *)
	NameLength* = 256; (** The length of a FileName without a prefix. *)
	PathDelimiter* = "/"; (** Stands between the parts of a path. *)

TYPE
	Position* = Streams.Position; (** A number of bytes from the start of a file. *)
	Size* = Streams.Position; (** A number of bytes. *)
	FileName* = ARRAY PrefixLength + NameLength OF CHAR; (** Room for a usual name. Longer ones work too. *)
	Prefix* = ARRAY PrefixLength OF CHAR; (** What SplitName finds before a colon. *)

	(** A place in a file at which one activity reads and writes. See File.Set. *)
	Rider* = RECORD
		eof*: BOOLEAN; (** Whether a read has gone past the end. *)
		res*: SIZE; (** The bytes that the last ReadBytes or WriteBytes could not transfer. *)
		file*: File; (** The file. *)
		position: Position
	END;

	(** A sequence of bytes. Many activities may use a file at once, each with riders of its own. *)
	File* = OBJECT
	VAR
		flags*: SET; (** Its flags when it was first opened, or as SetAttributes left them. *)
		lease: FileStores.Lease;

		(** Puts r on this file at pos, or at the nearer end if pos lies outside. *)
		PROCEDURE Set*(VAR r: Rider; pos: Position);
		BEGIN
			r.eof := FALSE;
			r.res := 0;
			r.file := SELF;
			r.position := MAX(0, MIN(pos, Length()))
		END Set;

		(** Where r is. *)
		PROCEDURE Pos*(VAR r: Rider): Position;
		BEGIN
			RETURN r.position
		END Pos;

		(** Reads one byte. At the end it gives 0X and sets r.eof. *)
		PROCEDURE Read*(VAR r: Rider; VAR x: CHAR);
		BEGIN
			Load(r, ADDRESSOF(x), 1)
		END Read;

		(** Reads len bytes into x from ofs on, or as many as there are. *)
		PROCEDURE ReadBytes*(VAR r: Rider; VAR x: ARRAY OF CHAR; ofs, len: SIZE);
		BEGIN
			Check(Receive(r, Chars.Span(x, ofs, len), len), "read")
		END ReadBytes;

		(** Writes one byte. *)
		PROCEDURE Write*(VAR r: Rider; x: CHAR);
		BEGIN
			Save(r, ADDRESSOF(x), 1)
		END Write;

		(** Writes len bytes of x from ofs on. A failure shows in r.res, or else at Update or Register. *)
		PROCEDURE WriteBytes*(VAR r: Rider; CONST x: ARRAY OF CHAR; ofs, len: SIZE);
		BEGIN
			IGNORE Send(r, Chars.Span(x, ofs, len), len)
		END WriteBytes;

		(** The number of bytes in the file. *)
		PROCEDURE Length*(): Size;
		BEGIN
			RETURN lease.store.length
		END Length;

		(** Gives the local time and date of the last change, as Clock does. *)
		PROCEDURE GetDate*(VAR t, d: SIGNED32);
		VAR status: Directories.Status;
		BEGIN
			Check(lease.store.GetStatus(status), "examine");
			Calendar.ToLocal(status.modified, t, d)
		END GetDate;

		(** Sets the time and date of the last change. *)
		PROCEDURE SetDate*(t, d: SIGNED32);
		BEGIN
			Check(lease.store.SetModified(Calendar.FromLocal(t, d)), "set the date of")
		END SetDate;

		(** The file's flags. *)
		PROCEDURE GetAttributes*(): SET;
		VAR status: Directories.Status;
		BEGIN
			Check(lease.store.GetStatus(status), "examine");
			RETURN FlagsOf(lease.store.name^, status)
		END GetAttributes;

		(** Sets or clears the flag ReadOnly, and ignores the others. *)
		PROCEDURE SetAttributes*(flags: SET);
		BEGIN
			Check(lease.store.SetReadOnly(ReadOnly IN flags), "set the permissions of");
			SELF.flags := GetAttributes()
		END SetAttributes;

		(** Gives the name with which the file was made or last opened. *)
		PROCEDURE GetName*(VAR name: ARRAY OF CHAR);
		BEGIN
			COPY(lease.store.name^, name)
		END GetName;

		(** Does what Register does, but gives a result code instead of trapping. *)
		PROCEDURE Register0*(VAR res: INTEGER);
		BEGIN
			res := CodeOf(lease.store.Register())
		END Register0;

		(** Hands all changes to the system. That also happens when the program ends normally. *)
		PROCEDURE Update*;
		BEGIN
			Check(lease.store.Flush(), "write to")
		END Update;

		(** The same as Update. The file stays usable until nothing refers to it. *)
		PROCEDURE Close*;
		BEGIN
			Update
		END Close;

		(** Makes the file empty. *)
		PROCEDURE Purge*;
		BEGIN
			Check(lease.store.Purge(), "empty")
		END Purge;

		(** A reader of this file at pos: old, unless that is NIL. *)
		PROCEDURE NewReader*(old := NIL: Reader; pos := 0: Position): Reader;
		BEGIN
			IF old = NIL THEN
				RETURN NEW Reader(SELF, pos)
			END;
			old.InitFileReader(SELF, pos);
			RETURN old
		END NewReader;

		(** A writer to this file at pos: old, unless that is NIL. *)
		PROCEDURE NewWriter*(old := NIL: Writer; pos := 0: Position): Writer;
		BEGIN
			IF old = NIL THEN
				RETURN NEW Writer(SELF, pos)
			END;
			old.InitFileWriter(SELF, pos);
			RETURN old
		END NewWriter;

		PROCEDURE Check(error: SIGNED32; CONST action: ARRAY OF CHAR);
		BEGIN
			IF lease.store.name[0] = 0X THEN
				ErrorNumbers.Check(error, action, "an anonymous file")
			ELSE
				ErrorNumbers.Check(error, action, lease.store.name^)
			END
		END Check;
	END File;

	(** Reads a file as a stream. *)
	Reader* = OBJECT (Streams.Reader)
	VAR
		rider: Rider;

		(** Starts on file at pos. *)
		PROCEDURE &InitFileReader*(file: File; pos: Position);
		BEGIN
			InitReader(Supply, Streams.DefaultReaderSize);
			file.Set(rider, pos);
			received := rider.position
		END InitFileReader;

		(** TRUE. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN TRUE
		END CanSetPos;

		(** Goes on reading at pos, and clears res. *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			Reset;
			rider.file.Set(rider, pos);
			received := rider.position
		END SetPos;

		(** The file. *)
		PROCEDURE Base*(): File;
		BEGIN
			RETURN rider.file
		END Base;

		PROCEDURE Supply(VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
		BEGIN
			(* Asking for more than is known to be there would wait on a pipe. Only an empty reader has to find out. *)
			IF ofs = 0 THEN
				min := MAX(min, 1)
			END;
			size := SIZE(MIN(size, MAX(min, rider.file.Length() - rider.position)));
			res := CodeOf(Receive(rider, Chars.Span(buf, ofs, size), size));
			len := size - rider.res;
			IF (res = Ok) & (len < min) THEN
				res := Streams.EOF
			END
		END Supply;
	END Reader;

	(** Writes to a file as a stream. Call its Update before Register, and then look at res. *)
	Writer* = OBJECT (Streams.Writer)
	VAR
		rider: Rider;

		(** Starts on file at pos. *)
		PROCEDURE &InitFileWriter*(file: File; pos: Position);
		BEGIN
			InitWriter(Deliver, Streams.DefaultWriterSize);
			file.Set(rider, pos);
			sent := rider.position
		END InitFileWriter;

		(** TRUE. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN TRUE
		END CanSetPos;

		(** Calls Update, and goes on writing at pos. *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			Update;
			rider.file.Set(rider, pos);
			sent := rider.position
		END SetPos;

		(** The file. *)
		PROCEDURE Base*(): File;
		BEGIN
			RETURN rider.file
		END Base;

		PROCEDURE Deliver(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
		BEGIN
			res := CodeOf(Send(rider, Chars.Span(buf, ofs, len), len));
			IF (res = Ok) & propagate THEN
				res := CodeOf(rider.file.lease.store.Flush())
			END
		END Deliver;
	END Writer;

	Entry = POINTER TO RECORD
		name: Chars.String;
		flags: SET;
		time, date: SIGNED32;
		size: Size;
		next: Entry
	END;

	(** Lists the files in a directory. *)
	Enumerator* = OBJECT
	VAR
		size-: SIZE; (** The number of entries. *)
		first, last, current: Entry;

		(** Finds the files that fit mask, in the order of their names. The part of mask after its last slash may hold
			"*" and "?", or be empty to mean all. A directory that cannot be read has no entries. *)
		PROCEDURE Open*(CONST mask: ARRAY OF CHAR; flags: SET);
		VAR directory, pattern, path: Chars.String; entry: Directories.Entry; status: Directories.Status; time, date: SIGNED32;
		BEGIN
			Close;
			directory := Directories.Resolve(Directories.Parent(mask)^);
			pattern := Chars.Copy(mask);
			Chars.Splice(pattern^, 0, Chars.FindLast(mask, PathDelimiter) + 1, "");
			IGNORE Directories.List(directory^, entry);
			WHILE entry # NIL DO
				IF (pattern[0] = 0X) OR Chars.Match(pattern^, entry.name^) THEN
					path := Directories.Join(directory^, entry.name^);
					IGNORE Directories.GetStatus(path^, status);
					Calendar.ToLocal(status.modified, time, date);
					PutEntry(path^, FlagsOf(path^, status), time, date, status.size)
				END;
				entry := entry.next
			END;
			current := first
		END Open;

		(** Goes back to the first entry. *)
		PROCEDURE Reset*;
		BEGIN
			current := first
		END Reset;

		(** Whether GetEntry has another. *)
		PROCEDURE HasMoreEntries*(): BOOLEAN;
		BEGIN
			RETURN current # NIL
		END HasMoreEntries;

		(** Gives the next entry, with its absolute name, or returns FALSE. *)
		PROCEDURE GetEntry*(VAR name: ARRAY OF CHAR; VAR flags: SET; VAR time, date: SIGNED32; VAR size: Size): BOOLEAN;
		BEGIN
			IF current = NIL THEN
				RETURN FALSE
			END;
			COPY(current.name^, name);
			flags := current.flags;
			time := current.time;
			date := current.date;
			size := current.size;
			current := current.next;
			RETURN TRUE
		END GetEntry;

		(** Drops the entries. *)
		PROCEDURE Close*;
		BEGIN
			first := NIL;
			last := NIL;
			current := NIL;
			size := 0
		END Close;

		(** Adds an entry. Open calls it for each file, so an extension can filter here. *)
		PROCEDURE PutEntry*(CONST name: ARRAY OF CHAR; flags: SET; time, date: SIGNED32; size: Size);
		VAR entry: Entry;
		BEGIN
			NEW(entry);
			entry.name := Chars.Copy(name);
			entry.flags := flags;
			entry.time := time;
			entry.date := date;
			entry.size := size;
			IF first = NIL THEN
				first := entry
			ELSE
				last.next := entry
			END;
			last := entry;
			INC(SELF.size)
		END PutEntry;
	END Enumerator;

	(** Opens a file. Returns NIL if it is missing, unreadable or a directory. A file that is open already is shared. *)
	PROCEDURE Old*(CONST name: ARRAY OF CHAR): File;
	VAR file: File;
	BEGIN
		IGNORE OpenOld(name, file);
		RETURN file
	END Old;

	(** Makes an empty file, which appears under its name only at Register. With an empty name, it is anonymous.
		Returns NIL if its directory is missing or cannot be written to. A device or a pipe is written to directly. *)
	PROCEDURE New*(CONST name: ARRAY OF CHAR): File;
	VAR file: File;
	BEGIN
		IGNORE OpenNew(name, file);
		RETURN file
	END New;

	(** Gives a new file its name. It replaces any file of that name in one step, so that others see either all of the
		old or all of the new. If the file could not be written in full, it traps and the old one stays. *)
	PROCEDURE Register*(f: File);
	BEGIN
		IF f # NIL THEN
			f.Check(f.lease.store.Register(), "register")
		END
	END Register;

	(** Removes a file's name. Those who have it open can go on using it. *)
	PROCEDURE Delete*(CONST name: ARRAY OF CHAR; VAR res: INTEGER);
	BEGIN
		res := CodeOf(Directories.Delete(name))
	END Delete;

	(** Gives a file or a directory a new name, in place of any file that has it. *)
	PROCEDURE Rename*(CONST old, new: ARRAY OF CHAR; VAR res: INTEGER);
	BEGIN
		res := CodeOf(Directories.Rename(old, new))
	END Rename;

	(** Copies a file. It replaces destination only if overwrite is TRUE, which afterwards tells whether it did. *)
	PROCEDURE CopyFile*(CONST source, destination: ARRAY OF CHAR; VAR overwrite: BOOLEAN; VAR res: INTEGER);
	VAR from, to: File; reader: Reader; writer: Writer; status: Directories.Status; exists: BOOLEAN;
	BEGIN
		exists := Directories.GetStatus(destination, status) = 0;
		res := OpenOld(source, from);
		IF (res = Ok) & exists & ~overwrite THEN
			res := FileAlreadyExists
		END;
		IF res = Ok THEN
			res := OpenNew(destination, to)
		END;
		IF res = Ok THEN
			reader := from.NewReader();
			writer := to.NewWriter();
			Streams.Copy(reader, writer);
			writer.Update;
			IF writer.res # Ok THEN
				res := writer.res
			ELSIF reader.res # Streams.EOF THEN
				res := reader.res
			ELSE
				to.Register0(res)
			END
		END;
		overwrite := exists & (res = Ok)
	END CopyFile;

	(** Makes a directory, and those above it that are missing. *)
	PROCEDURE CreateDirectory*(CONST path: ARRAY OF CHAR; VAR res: INTEGER);
	BEGIN
		res := CodeOf(Directories.Create(path))
	END CreateDirectory;

	(** Removes an empty directory; with force, any directory and all that it holds. *)
	PROCEDURE RemoveDirectory*(CONST path: ARRAY OF CHAR; force: BOOLEAN; VAR res: INTEGER);
	BEGIN
		res := CodeOf(Directories.Remove(path, force))
	END RemoveDirectory;

	(** Whether there is such a file or directory. If so, it gives the absolute name and the flags. *)
	PROCEDURE Exists*(CONST fileName: ARRAY OF CHAR; VAR fullName: ARRAY OF CHAR; VAR flags: SET): BOOLEAN;
	VAR status: Directories.Status;
	BEGIN
		IF Directories.GetStatus(fileName, status) # 0 THEN
			RETURN FALSE
		END;
		flags := FlagsOf(fileName, status);
		COPY(Directories.Resolve(fileName)^, fullName);
		RETURN TRUE
	END Exists;

	(** Makes a reader of f at pos. *)
	PROCEDURE OpenReader*(VAR b: Reader; f: File; pos: Position);
	BEGIN
		NEW(b, f, pos)
	END OpenReader;

	(** Makes a writer to f at pos. *)
	PROCEDURE OpenWriter*(VAR b: Writer; f: File; pos: Position);
	BEGIN
		NEW(b, f, pos)
	END OpenWriter;

	(** Takes "prefix:name" apart. Without a colon before the first slash, prefix is empty. *)
	PROCEDURE SplitName*(CONST fullname: ARRAY OF CHAR; VAR prefix, name: ARRAY OF CHAR);
	VAR colon, slash: SIZE;
	BEGIN
		colon := Chars.Find(fullname, 0, ":");
		slash := Chars.Find(fullname, 0, PathDelimiter);
		IF (colon < 0) OR (slash >= 0) & (slash < colon) THEN
			Chars.Divide(fullname, -1, name, prefix)
		ELSE
			Chars.Divide(fullname, colon, prefix, name)
		END
	END SplitName;

	(** The inverse of SplitName. *)
	PROCEDURE JoinName*(CONST prefix, name: ARRAY OF CHAR; VAR fullname: ARRAY OF CHAR);
	BEGIN
		IF Chars.Length(prefix) = 0 THEN
			COPY(name, fullname)
		ELSE
			COPY(Chars.Join(Chars.Join(prefix, ":")^, name)^, fullname)
		END
	END JoinName;

	(** Takes pathname apart at its last slash. Without one, path is empty; for a file in the root, it is "/". *)
	PROCEDURE SplitPath*(CONST pathname: ARRAY OF CHAR; VAR path, name: ARRAY OF CHAR);
	VAR slash: SIZE;
	BEGIN
		slash := Chars.FindLast(pathname, PathDelimiter);
		IF slash < 0 THEN
			Chars.Divide(pathname, -1, name, path)
		ELSE
			Chars.Divide(pathname, slash, path, name);
			IF slash = 0 THEN
				COPY(PathDelimiter, path)
			END
		END
	END SplitPath;

	(** The inverse of SplitPath. *)
	PROCEDURE JoinPath*(CONST path, name: ARRAY OF CHAR; VAR pathname: ARRAY OF CHAR);
	BEGIN
		COPY(Directories.Join(path, name)^, pathname)
	END JoinPath;

	(** Takes filename apart at the last dot in its last part. Without one, extension is empty. *)
	PROCEDURE SplitExtension*(CONST filename: ARRAY OF CHAR; VAR name, extension: ARRAY OF CHAR);
	VAR dot: SIZE;
	BEGIN
		dot := Chars.FindLast(filename, ".");
		IF dot < Chars.FindLast(filename, PathDelimiter) THEN
			dot := -1
		END;
		Chars.Divide(filename, dot, name, extension)
	END SplitExtension;

	(** The inverse of SplitExtension. extension may start with its dot. *)
	PROCEDURE JoinExtension*(CONST name, extension: ARRAY OF CHAR; VAR filename: ARRAY OF CHAR);
	BEGIN
		IF (Chars.Length(extension) = 0) OR (extension[0] = ".") THEN
			COPY(Chars.Join(name, extension)^, filename)
		ELSE
			COPY(Chars.Join(Chars.Join(name, ".")^, extension)^, filename)
		END
	END JoinExtension;

	(** Ends path with a slash, unless it is empty. *)
	PROCEDURE ForceTrailingDelimiter*(VAR path: ARRAY OF CHAR);
	BEGIN
		JoinPath(path, "", path)
	END ForceTrailingDelimiter;

	(** Adds from to the end of to, as far as it fits. *)
	PROCEDURE AppendStr*(CONST from: ARRAY OF CHAR; VAR to: ARRAY OF CHAR);
	BEGIN
		Chars.Append(to, from)
	END AppendStr;

	(** Adds x in decimal to the end of to. *)
	PROCEDURE AppendInt*(x: SIGNED32; VAR to: ARRAY OF CHAR);
	BEGIN
		IntegerText.Append(to, x, 0)
	END AppendInt;

	(** The file on which r is. *)
	PROCEDURE Base*(VAR r: Rider): File;
	BEGIN
		RETURN r.file
	END Base;

	(** See File.Set. *)
	PROCEDURE Set*(VAR r: Rider; f: File; pos: Position);
	BEGIN
		f.Set(r, pos)
	END Set;

	(** See File.Pos. *)
	PROCEDURE Pos*(VAR r: Rider): Position;
	BEGIN
		RETURN r.file.Pos(r)
	END Pos;

	(** See File.Length. *)
	PROCEDURE Length*(f: File): Position;
	BEGIN
		RETURN f.Length()
	END Length;

	(** See File.GetDate. *)
	PROCEDURE GetDate*(f: File; VAR t, d: SIGNED32);
	BEGIN
		f.GetDate(t, d)
	END GetDate;

	(** See File.SetDate. *)
	PROCEDURE SetDate*(f: File; t, d: SIGNED32);
	BEGIN
		f.SetDate(t, d)
	END SetDate;

	(** See File.GetName. *)
	PROCEDURE GetName*(f: File; VAR name: ARRAY OF CHAR);
	BEGIN
		f.GetName(name)
	END GetName;

	(** See File.Update. *)
	PROCEDURE Update*(f: File);
	BEGIN
		f.Update
	END Update;

	(** See File.Read. *)
	PROCEDURE Read*(VAR r: Rider; VAR x: CHAR);
	BEGIN
		r.file.Read(r, x)
	END Read;

	(** See File.Write. *)
	PROCEDURE Write*(VAR r: Rider; x: CHAR);
	BEGIN
		r.file.Write(r, x)
	END Write;

	(** See File.ReadBytes. *)
	PROCEDURE ReadBytes*(VAR r: Rider; VAR x: ARRAY OF CHAR; ofs, len: SIZE);
	BEGIN
		r.file.ReadBytes(r, x, ofs, len)
	END ReadBytes;

	(** See File.WriteBytes. *)
	PROCEDURE WriteBytes*(VAR r: Rider; CONST x: ARRAY OF CHAR; ofs, len: SIZE);
	BEGIN
		r.file.WriteBytes(r, x, ofs, len)
	END WriteBytes;

	(** Like ReadBytes, into the first len bytes of any variable. *)
	PROCEDURE ReadSystemBytes*(VAR r: Rider; VAR x: ARRAY OF SYSTEM.BYTE; len: SIZE);
	BEGIN
		r.file.Check(Receive(r, Start(x, len), len), "read")
	END ReadSystemBytes;

	(** Like WriteBytes, from the first len bytes of any variable. *)
	PROCEDURE WriteSystemBytes*(VAR r: Rider; CONST x: ARRAY OF SYSTEM.BYTE; len: SIZE);
	BEGIN
		IGNORE Send(r, Start(x, len), len)
	END WriteSystemBytes;

	(** Reads a SET, in eight bytes. *)
	PROCEDURE ReadSet*(VAR r: Rider; VAR x: SET);
	BEGIN
		Load(r, ADDRESSOF(x), SIZEOF(SET))
	END ReadSet;

	(** Writes a SET, in eight bytes. *)
	PROCEDURE WriteSet*(VAR r: Rider; x: SET);
	BEGIN
		Save(r, ADDRESSOF(x), SIZEOF(SET))
	END WriteSet;

	(** Reads one byte; any but 0 is TRUE. *)
	PROCEDURE ReadBool*(VAR r: Rider; VAR x: BOOLEAN);
	BEGIN
		x := NextByte(r) # 0X
	END ReadBool;

	(** Writes one byte, 1 or 0. *)
	PROCEDURE WriteBool*(VAR r: Rider; x: BOOLEAN);
	BEGIN
		Save(r, ADDRESSOF(x), 1)
	END WriteBool;

	(** Reads past the next 0X, and keeps as much as fits in x. *)
	PROCEDURE ReadString*(VAR r: Rider; VAR x: ARRAY OF CHAR);
	VAR length: SIZE; ch: CHAR;
	BEGIN
		ch := NextByte(r);
		WHILE ch # 0X DO
			IF length < LEN(x) - 1 THEN
				x[length] := ch;
				INC(length)
			END;
			ch := NextByte(r)
		END;
		x[length] := 0X
	END ReadString;

	(** Writes x and a closing 0X. *)
	PROCEDURE WriteString*(VAR r: Rider; CONST x: ARRAY OF CHAR);
	BEGIN
		Save(r, Chars.Span(x, 0, Chars.Length(x)), Chars.Length(x));
		Write(r, 0X)
	END WriteString;

	(** Writes x in as few bytes as it needs, seven bits to each. *)
	PROCEDURE WriteNum*(VAR r: Rider; x: SIGNED64);
	VAR bytes: CompactNumbers.Bytes;
	BEGIN
		Save(r, ADDRESSOF(bytes[0]), CompactNumbers.Encode(x, bytes))
	END WriteNum;

	(** Reads what WriteNum wrote. *)
	PROCEDURE ReadNum64*(VAR r: Rider; VAR x: SIGNED64);
	VAR count: SIZE;
	BEGIN
		REPEAT
		UNTIL CompactNumbers.Decode(NextByte(r), count, x)
	END ReadNum64;

	(** Like ReadNum64, for a SIGNED32. *)
	PROCEDURE ReadNum32*(VAR r: Rider; VAR x: SIGNED32);
	VAR wide: SIGNED64;
	BEGIN
		ReadNum64(r, wide);
		x := SIGNED32(wide)
	END ReadNum32;

	(** Reads a SYSTEM.BYTE. *)
	PROCEDURE ReadSystemByte*(VAR r: Rider; VAR x: SYSTEM.BYTE);
	BEGIN
		Load(r, ADDRESSOF(x), 1)
	END ReadSystemByte;

	(** Writes a SYSTEM.BYTE. *)
	PROCEDURE WriteSystemByte*(VAR r: Rider; x: SYSTEM.BYTE);
	BEGIN
		Save(r, ADDRESSOF(x), 1)
	END WriteSystemByte;

	(** Reads a Streams.Char16. *)
	PROCEDURE ReadChar16*(VAR r: Rider; VAR x: Streams.Char16);
	BEGIN
		Load(r, ADDRESSOF(x), 2)
	END ReadChar16;

	(** Writes a Streams.Char16. *)
	PROCEDURE WriteChar16*(VAR r: Rider; x: Streams.Char16);
	BEGIN
		Save(r, ADDRESSOF(x), 2)
	END WriteChar16;

	(** Reads a Streams.Char32. *)
	PROCEDURE ReadChar32*(VAR r: Rider; VAR x: Streams.Char32);
	BEGIN
		Load(r, ADDRESSOF(x), 4)
	END ReadChar32;

	(** Writes a Streams.Char32. *)
	PROCEDURE WriteChar32*(VAR r: Rider; x: Streams.Char32);
	BEGIN
		Save(r, ADDRESSOF(x), 4)
	END WriteChar32;

	(** Reads a SIGNED8. *)
	PROCEDURE ReadInt8*(VAR r: Rider; VAR x: SIGNED8);
	BEGIN
		Load(r, ADDRESSOF(x), 1)
	END ReadInt8;

	(** Writes a SIGNED8. *)
	PROCEDURE WriteInt8*(VAR r: Rider; x: SIGNED8);
	BEGIN
		Save(r, ADDRESSOF(x), 1)
	END WriteInt8;

	(** Reads a SIGNED16. *)
	PROCEDURE ReadInt16*(VAR r: Rider; VAR x: SIGNED16);
	BEGIN
		Load(r, ADDRESSOF(x), 2)
	END ReadInt16;

	(** Writes a SIGNED16. *)
	PROCEDURE WriteInt16*(VAR r: Rider; x: SIGNED16);
	BEGIN
		Save(r, ADDRESSOF(x), 2)
	END WriteInt16;

	(** Reads a SIGNED32. *)
	PROCEDURE ReadInt32*(VAR r: Rider; VAR x: SIGNED32);
	BEGIN
		Load(r, ADDRESSOF(x), 4)
	END ReadInt32;

	(** Writes a SIGNED32. *)
	PROCEDURE WriteInt32*(VAR r: Rider; x: SIGNED32);
	BEGIN
		Save(r, ADDRESSOF(x), 4)
	END WriteInt32;

	(** Reads a SIGNED64. *)
	PROCEDURE ReadInt64*(VAR r: Rider; VAR x: SIGNED64);
	BEGIN
		Load(r, ADDRESSOF(x), 8)
	END ReadInt64;

	(** Writes a SIGNED64. *)
	PROCEDURE WriteInt64*(VAR r: Rider; x: SIGNED64);
	BEGIN
		Save(r, ADDRESSOF(x), 8)
	END WriteInt64;

	(** Reads a SET32. *)
	PROCEDURE ReadSet32*(VAR r: Rider; VAR x: SET32);
	BEGIN
		Load(r, ADDRESSOF(x), 4)
	END ReadSet32;

	(** Writes a SET32. *)
	PROCEDURE WriteSet32*(VAR r: Rider; x: SET32);
	BEGIN
		Save(r, ADDRESSOF(x), 4)
	END WriteSet32;

	(** Reads a FLOAT32. *)
	PROCEDURE ReadFloat32*(VAR r: Rider; VAR x: FLOAT32);
	BEGIN
		Load(r, ADDRESSOF(x), 4)
	END ReadFloat32;

	(** Writes a FLOAT32. *)
	PROCEDURE WriteFloat32*(VAR r: Rider; x: FLOAT32);
	BEGIN
		Save(r, ADDRESSOF(x), 4)
	END WriteFloat32;

	(** Reads a FLOAT64. *)
	PROCEDURE ReadFloat64*(VAR r: Rider; VAR x: FLOAT64);
	BEGIN
		Load(r, ADDRESSOF(x), 8)
	END ReadFloat64;

	(** Writes a FLOAT64. *)
	PROCEDURE WriteFloat64*(VAR r: Rider; x: FLOAT64);
	BEGIN
		Save(r, ADDRESSOF(x), 8)
	END WriteFloat64;

CONST
	ReadSInt* = ReadInt8; (** The older name of ReadInt8. *)
	WriteSInt* = WriteInt8; (** The older name of WriteInt8. *)
	ReadInt* = ReadInt16; (** The older name of ReadInt16. *)
	WriteInt* = WriteInt16; (** The older name of WriteInt16. *)
	ReadLInt* = ReadInt32; (** The older name of ReadInt32. *)
	WriteLInt* = WriteInt32; (** The older name of WriteInt32. *)
	ReadHInt* = ReadInt64; (** The older name of ReadInt64. *)
	WriteHInt* = WriteInt64; (** The older name of WriteInt64. *)
	ReadReal* = ReadFloat32; (** The older name of ReadFloat32. *)
	WriteReal* = WriteFloat32; (** The older name of WriteFloat32. *)
	ReadLReal* = ReadFloat64; (** The older name of ReadFloat64. *)
	WriteLReal* = WriteFloat64; (** The older name of WriteFloat64. *)
	ReadNum* = ReadNum32; (** The older name of ReadNum32. *)
	ReadSize* = ReadNum64; (** Reads a Size that WriteNum wrote. *)

	PROCEDURE OpenOld(CONST name: ARRAY OF CHAR; VAR file: File): INTEGER;
	VAR lease: FileStores.Lease; res: INTEGER;
	BEGIN
		res := CodeOf(FileStores.Old(name, lease));
		IF res = Ok THEN
			file := FileOf(lease)
		END;
		RETURN res
	END OpenOld;

	PROCEDURE OpenNew(CONST name: ARRAY OF CHAR; VAR file: File): INTEGER;
	VAR lease: FileStores.Lease; res: INTEGER;
	BEGIN
		res := CodeOf(FileStores.New(name, lease));
		IF res = Ok THEN
			file := FileOf(lease)
		END;
		RETURN res
	END OpenNew;

	(* All who open one file get the same File. *)
	PROCEDURE FileOf(lease: FileStores.Lease): File;
	VAR file: File;
	BEGIN {EXCLUSIVE}
		IF lease.user = NIL THEN
			NEW(file);
			file.lease := lease;
			IF lease.store.identity.kind = Directories.Regular THEN
				file.flags := FlagsOf(lease.store.name^, lease.store.identity)
			END;
			lease.user := file
		END;
		RETURN lease.user(File)
	END FileOf;

	PROCEDURE Receive(VAR r: Rider; target: ADDRESS; count: SIZE): SIGNED32;
	VAR done: SIZE; error: SIGNED32;
	BEGIN
		error := r.file.lease.store.Read(r.position, target, count, done);
		INC(r.position, done);
		r.res := count - done;
		r.eof := r.eof OR (done < count);
		RETURN error
	END Receive;

	PROCEDURE Send(VAR r: Rider; source: ADDRESS; count: SIZE): SIGNED32;
	VAR done: SIZE; error: SIGNED32;
	BEGIN
		error := r.file.lease.store.Write(r.position, source, count, done);
		INC(r.position, done);
		r.res := count - done;
		RETURN error
	END Send;

	(* Reads a variable as it lies in memory, with zeros for what the file lacks. Every target is little-endian. *)
	PROCEDURE Load(VAR r: Rider; target: ADDRESS; count: SIZE);
	VAR i: SIZE;
	BEGIN
		r.file.Check(Receive(r, target, count), "read");
		FOR i := count - r.res TO count - 1 DO
			SYSTEM.PUT8(target + i, 0)
		END
	END Load;

	PROCEDURE Save(VAR r: Rider; source: ADDRESS; count: SIZE);
	BEGIN
		r.file.Check(Send(r, source, count), "write to")
	END Save;

	PROCEDURE NextByte(VAR r: Rider): CHAR;
	VAR ch: CHAR;
	BEGIN
		r.file.Read(r, ch);
		RETURN ch
	END NextByte;

	(* Chars.Span, for bytes of any type. *)
	PROCEDURE Start(CONST bytes: ARRAY OF SYSTEM.BYTE; count: SIZE): ADDRESS;
	BEGIN
		ASSERT((count >= 0) & (count <= LEN(bytes)));
		IF count = 0 THEN
			RETURN 0
		END;
		RETURN ADDRESSOF(bytes[0])
	END Start;

	PROCEDURE FlagsOf(CONST name: ARRAY OF CHAR; CONST status: Directories.Status): SET;
	VAR flags: SET;
	BEGIN
		IF status.kind = Directories.Directory THEN
			INCL(flags, Directory)
		END;
		IF ~ODD(status.permissions DIV 80H) THEN
			INCL(flags, ReadOnly)
		END;
		IF Chars.At(name, Chars.FindLast(name, PathDelimiter) + 1) = "." THEN
			INCL(flags, Hidden)
		END;
		RETURN flags
	END FlagsOf;

	PROCEDURE CodeOf(error: SIGNED32): INTEGER;
	BEGIN
		CASE error OF
		| 0: RETURN Ok
		| ErrorNumbers.ENOENT: RETURN FileNotFound
		| ErrorNumbers.EEXIST, ErrorNumbers.ENOTEMPTY: RETURN FileAlreadyExists
		| ErrorNumbers.ENOSPC, ErrorNumbers.EDQUOT, ErrorNumbers.EFBIG: RETURN VolumeFull
		| ErrorNumbers.EROFS, ErrorNumbers.EACCES, ErrorNumbers.EPERM: RETURN VolumeReadOnly
		| ErrorNumbers.ENAMETOOLONG, ErrorNumbers.ENOTDIR, ErrorNumbers.EISDIR: RETURN BadFileName
		| ErrorNumbers.EXDEV: RETURN FsNotFound
		ELSE RETURN Failed
		END
	END CodeOf;

END Files.
