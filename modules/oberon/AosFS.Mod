(*$ dialect 2004 *)
(** Bluebottle's files and directories, on the host's file system. It is Files IN A2, whose result codes it gives,
	with the types of 2004. *)
MODULE AosFS;

IMPORT Files, Host := Files IN A2, Streams, AosIO;

CONST
	ReadOnly* = Host.ReadOnly; (** A file's flag: it cannot be written to. *)
	Directory* = Host.Directory; (** A file's flag: it is a directory. *)
	EnumSize* = Host.EnumSize; (** A flag for Enumerator.Open, which gives sizes in any case. *)
	EnumTime* = Host.EnumTime; (** A flag for Enumerator.Open, which gives times in any case. *)
	PrefixLength* = Host.PrefixLength; (** The length of a Prefix. *)
	NameLength* = Host.NameLength; (** The length of a FileName without a prefix. *)
	PathDelimiter* = Host.PathDelimiter; (** Stands between the parts of a path. *)

TYPE
	FileName* = Host.FileName; (** Room for a usual name. *)
	Prefix* = Host.Prefix; (** What SplitName finds before a colon. *)

	(** A place in a file at which one activity reads and writes. See File.Set. *)
	Rider* = RECORD
		eof*: BOOLEAN; (** Whether a read has gone past the end. *)
		res*: LONGINT; (** The bytes that the last ReadBytes or WriteBytes could not transfer. *)
		file*: File; (** The file. *)
		host: Host.Rider
	END;

	(** A sequence of bytes. *)
	File* = OBJECT
	VAR
		flags*: SET; (** Its flags when it was opened. *)
		host: Host.File;

		(** Puts r on this file at pos, or at the nearer end if pos lies outside. *)
		PROCEDURE Set*(VAR r: Rider; pos: LONGINT);
		BEGIN
			host.Set(r.host, pos);
			r.file := SELF;
			Report(r)
		END Set;

		(** Where r is. *)
		PROCEDURE Pos*(VAR r: Rider): LONGINT;
		BEGIN
			RETURN SHORT(host.Pos(r.host))
		END Pos;

		(** Reads one byte. At the end it gives 0X and sets r.eof. *)
		PROCEDURE Read*(VAR r: Rider; VAR x: CHAR);
		BEGIN
			host.Read(r.host, x);
			Report(r)
		END Read;

		(** Reads len bytes into x from ofs on, or as many as there are. *)
		PROCEDURE ReadBytes*(VAR r: Rider; VAR x: ARRAY OF CHAR; ofs, len: LONGINT);
		BEGIN
			host.ReadBytes(r.host, x, ofs, len);
			Report(r)
		END ReadBytes;

		(** Writes one byte. *)
		PROCEDURE Write*(VAR r: Rider; x: CHAR);
		BEGIN
			host.Write(r.host, x)
		END Write;

		(** Writes len bytes of x from ofs on. A failure shows in r.res, or else at Update or Register. *)
		PROCEDURE WriteBytes*(VAR r: Rider; VAR x: ARRAY OF CHAR; ofs, len: LONGINT);
		BEGIN
			host.WriteBytes(r.host, x, ofs, len);
			Report(r)
		END WriteBytes;

		(** The number of bytes in the file. Traps if a LONGINT cannot hold that. *)
		PROCEDURE Length*(): LONGINT;
		BEGIN
			RETURN Files.Length(host)
		END Length;

		(** Gives the local time and date of the last change. *)
		PROCEDURE GetDate*(VAR t, d: LONGINT);
		BEGIN
			host.GetDate(t, d)
		END GetDate;

		(** Sets the time and date of the last change. *)
		PROCEDURE SetDate*(t, d: LONGINT);
		BEGIN
			host.SetDate(t, d)
		END SetDate;

		(** Gives the name with which the file was made or last opened. *)
		PROCEDURE GetName*(VAR name: ARRAY OF CHAR);
		BEGIN
			host.GetName(name)
		END GetName;

		(** Does what Register does, but gives a result code instead of trapping. *)
		PROCEDURE Register0*(VAR res: LONGINT);
		BEGIN
			host.Register0(res)
		END Register0;

		(** Hands all changes to the system. That also happens when the program ends normally. *)
		PROCEDURE Update*;
		BEGIN
			host.Update
		END Update;
	END File;

	(** Reads a file as a stream. *)
	Reader* = OBJECT (AosIO.Reader)
	VAR
		host: Host.Reader;

		(** Starts on f at pos. *)
		PROCEDURE &InitFileReader*(f: File; pos: LONGINT);
		BEGIN
			NEW(host, f.host, pos);
			InitReader(Supply, Streams.DefaultReaderSize);
			received := SHORT(host.Pos())
		END InitFileReader;

		PROCEDURE Supply(VAR buf: ARRAY OF CHAR; ofs, size, min: LONGINT; VAR len, res: LONGINT);
		VAR count: SIZE;
		BEGIN
			host.res := Streams.Ok;
			host.Bytes(buf, ofs, MIN(size, MAX(min, host.Available())), count);
			len := SIGNED32(count);
			res := host.res;
			IF (res = Streams.Ok) & (len < min) THEN
				res := Streams.EOF
			END
		END Supply;
	END Reader;

	(** Writes to a file as a stream. Call its Update before Register, and then look at res. *)
	Writer* = OBJECT (AosIO.Writer)
	VAR
		host: Host.Writer;

		(** Starts on f at pos. *)
		PROCEDURE &InitFileWriter*(f: File; pos: LONGINT);
		BEGIN
			NEW(host, f.host, pos);
			InitWriter(Deliver, Streams.DefaultWriterSize);
			sent := SHORT(host.Pos())
		END InitFileWriter;

		PROCEDURE Deliver(VAR buf: ARRAY OF CHAR; ofs, len: LONGINT; propagate: BOOLEAN; VAR res: LONGINT);
		BEGIN
			host.Bytes(buf, ofs, len);
			IF propagate THEN
				host.Update
			END;
			res := host.res
		END Deliver;
	END Writer;

	(** Lists the files in a directory. *)
	Enumerator* = OBJECT
	VAR
		size-: LONGINT; (** The number of entries. *)
		host: Host.Enumerator;

		(** Starts with no entries. *)
		PROCEDURE &Init*;
		BEGIN
			NEW(host)
		END Init;

		(** Finds the files that fit mask, as Files.Enumerator.Open IN A2 does. *)
		PROCEDURE Open*(mask: ARRAY OF CHAR; flags: SET);
		BEGIN
			host.Open(mask, flags);
			size := SIGNED32(host.size)
		END Open;

		(** Goes back to the first entry. *)
		PROCEDURE Reset*;
		BEGIN
			host.Reset
		END Reset;

		(** Whether GetEntry has another. *)
		PROCEDURE HasMoreEntries*(): BOOLEAN;
		BEGIN
			RETURN host.HasMoreEntries()
		END HasMoreEntries;

		(** Gives the next entry, with its absolute name, or returns FALSE. size is at most MAX(LONGINT). *)
		PROCEDURE GetEntry*(VAR name: ARRAY OF CHAR; VAR flags: SET; VAR time, date, size: LONGINT): BOOLEAN;
		VAR found: BOOLEAN; wideFlags: SET64; wideSize: HUGEINT;
		BEGIN
			found := host.GetEntry(name, wideFlags, time, date, wideSize);
			flags := SET32(wideFlags);
			size := SHORT(MIN(wideSize, MAX(LONGINT)));
			RETURN found
		END GetEntry;

		(** Drops the entries. *)
		PROCEDURE Close*;
		BEGIN
			host.Close;
			size := 0
		END Close;
	END Enumerator;

	(** Opens a file. Returns NIL if it is missing, unreadable or a directory. *)
	PROCEDURE Old*(name: ARRAY OF CHAR): File;
	BEGIN
		RETURN Wrap(Host.Old(name))
	END Old;

	(** Makes an empty file, which appears under its name only at Register. Returns NIL if that is not possible. *)
	PROCEDURE New*(name: ARRAY OF CHAR): File;
	BEGIN
		RETURN Wrap(Host.New(name))
	END New;

	(** Gives a new file its name, replacing any file of that name in one step. *)
	PROCEDURE Register*(f: File);
	BEGIN
		IF f # NIL THEN
			Host.Register(f.host)
		END
	END Register;

	(** Makes a reader of f at pos. *)
	PROCEDURE OpenReader*(VAR b: Reader; f: File; pos: LONGINT);
	BEGIN
		NEW(b, f, pos)
	END OpenReader;

	(** Makes a writer to f at pos. *)
	PROCEDURE OpenWriter*(VAR b: Writer; f: File; pos: LONGINT);
	BEGIN
		NEW(b, f, pos)
	END OpenWriter;

	(** Removes a file's name. *)
	PROCEDURE Delete*(name: ARRAY OF CHAR; VAR res: LONGINT);
	BEGIN
		Host.Delete(name, res)
	END Delete;

	(** Gives a file a new name, in place of any file that has it. *)
	PROCEDURE Rename*(old, new: ARRAY OF CHAR; VAR res: LONGINT);
	BEGIN
		Host.Rename(old, new, res)
	END Rename;

	(** Makes a directory, and those above it that are missing. *)
	PROCEDURE CreateDirectory*(path: ARRAY OF CHAR; VAR res: LONGINT);
	BEGIN
		Host.CreateDirectory(path, res)
	END CreateDirectory;

	(** Removes an empty directory; with force, any directory and all that it holds. *)
	PROCEDURE RemoveDirectory*(path: ARRAY OF CHAR; force: BOOLEAN; VAR res: LONGINT);
	BEGIN
		Host.RemoveDirectory(path, force, res)
	END RemoveDirectory;

	(** Takes "prefix:name" apart. *)
	PROCEDURE SplitName*(fullname: ARRAY OF CHAR; VAR prefix, name: ARRAY OF CHAR);
	BEGIN
		Host.SplitName(fullname, prefix, name)
	END SplitName;

	(** The inverse of SplitName. *)
	PROCEDURE JoinName*(prefix, name: ARRAY OF CHAR; VAR fullname: ARRAY OF CHAR);
	BEGIN
		Host.JoinName(prefix, name, fullname)
	END JoinName;

	(** Takes pathname apart at its last slash. *)
	PROCEDURE SplitPath*(pathname: ARRAY OF CHAR; VAR path, name: ARRAY OF CHAR);
	BEGIN
		Host.SplitPath(pathname, path, name)
	END SplitPath;

	(** The inverse of SplitPath. *)
	PROCEDURE JoinPath*(path, name: ARRAY OF CHAR; VAR pathname: ARRAY OF CHAR);
	BEGIN
		Host.JoinPath(path, name, pathname)
	END JoinPath;

	(** Takes filename apart at the last dot in its last part. *)
	PROCEDURE SplitExtension*(filename: ARRAY OF CHAR; VAR name, extension: ARRAY OF CHAR);
	BEGIN
		Host.SplitExtension(filename, name, extension)
	END SplitExtension;

	(** The inverse of SplitExtension. *)
	PROCEDURE JoinExtension*(name, extension: ARRAY OF CHAR; VAR filename: ARRAY OF CHAR);
	BEGIN
		Host.JoinExtension(name, extension, filename)
	END JoinExtension;

	(** Ends path with a slash, unless it is empty. *)
	PROCEDURE ForceTrailingDelimiter*(VAR path: ARRAY OF CHAR);
	BEGIN
		Host.ForceTrailingDelimiter(path)
	END ForceTrailingDelimiter;

	(** Adds from to the end of to, as far as it fits. *)
	PROCEDURE AppendStr*(from: ARRAY OF CHAR; VAR to: ARRAY OF CHAR);
	BEGIN
		Host.AppendStr(from, to)
	END AppendStr;

	(** Adds x in decimal to the end of to. *)
	PROCEDURE AppendInt*(x: LONGINT; VAR to: ARRAY OF CHAR);
	BEGIN
		Host.AppendInt(x, to)
	END AppendInt;

	(** Reads a SHORTINT. *)
	PROCEDURE ReadSInt*(VAR r: Rider; VAR x: SHORTINT);
	BEGIN
		Host.ReadInt8(r.host, x);
		Report(r)
	END ReadSInt;

	(** Writes a SHORTINT. *)
	PROCEDURE WriteSInt*(VAR r: Rider; x: SHORTINT);
	BEGIN
		Host.WriteInt8(r.host, x)
	END WriteSInt;

	(** Reads an INTEGER. *)
	PROCEDURE ReadInt*(VAR r: Rider; VAR x: INTEGER);
	BEGIN
		Host.ReadInt16(r.host, x);
		Report(r)
	END ReadInt;

	(** Writes an INTEGER. *)
	PROCEDURE WriteInt*(VAR r: Rider; x: INTEGER);
	BEGIN
		Host.WriteInt16(r.host, x)
	END WriteInt;

	(** Reads a LONGINT. *)
	PROCEDURE ReadLInt*(VAR r: Rider; VAR x: LONGINT);
	BEGIN
		Host.ReadInt32(r.host, x);
		Report(r)
	END ReadLInt;

	(** Writes a LONGINT. *)
	PROCEDURE WriteLInt*(VAR r: Rider; x: LONGINT);
	BEGIN
		Host.WriteInt32(r.host, x)
	END WriteLInt;

	(** Reads a SET. *)
	PROCEDURE ReadSet*(VAR r: Rider; VAR x: SET);
	BEGIN
		Host.ReadSet32(r.host, x);
		Report(r)
	END ReadSet;

	(** Writes a SET. *)
	PROCEDURE WriteSet*(VAR r: Rider; x: SET);
	BEGIN
		Host.WriteSet32(r.host, x)
	END WriteSet;

	(** Reads a BOOLEAN. *)
	PROCEDURE ReadBool*(VAR r: Rider; VAR x: BOOLEAN);
	BEGIN
		Host.ReadBool(r.host, x);
		Report(r)
	END ReadBool;

	(** Writes a BOOLEAN. *)
	PROCEDURE WriteBool*(VAR r: Rider; x: BOOLEAN);
	BEGIN
		Host.WriteBool(r.host, x)
	END WriteBool;

	(** Reads a REAL. *)
	PROCEDURE ReadReal*(VAR r: Rider; VAR x: REAL);
	BEGIN
		Host.ReadFloat32(r.host, x);
		Report(r)
	END ReadReal;

	(** Writes a REAL. *)
	PROCEDURE WriteReal*(VAR r: Rider; x: REAL);
	BEGIN
		Host.WriteFloat32(r.host, x)
	END WriteReal;

	(** Reads a LONGREAL. *)
	PROCEDURE ReadLReal*(VAR r: Rider; VAR x: LONGREAL);
	BEGIN
		Host.ReadFloat64(r.host, x);
		Report(r)
	END ReadLReal;

	(** Writes a LONGREAL. *)
	PROCEDURE WriteLReal*(VAR r: Rider; x: LONGREAL);
	BEGIN
		Host.WriteFloat64(r.host, x)
	END WriteLReal;

	(** Reads a string and its closing 0X. *)
	PROCEDURE ReadString*(VAR r: Rider; VAR x: ARRAY OF CHAR);
	BEGIN
		Host.ReadString(r.host, x);
		Report(r)
	END ReadString;

	(** Writes a string and its closing 0X. *)
	PROCEDURE WriteString*(VAR r: Rider; x: ARRAY OF CHAR);
	BEGIN
		Host.WriteString(r.host, x)
	END WriteString;

	(** Reads a number in as few bytes as it needs. *)
	PROCEDURE ReadNum*(VAR r: Rider; VAR x: LONGINT);
	BEGIN
		Host.ReadNum32(r.host, x);
		Report(r)
	END ReadNum;

	(** Writes a number in as few bytes as it needs. *)
	PROCEDURE WriteNum*(VAR r: Rider; x: LONGINT);
	BEGIN
		Host.WriteNum(r.host, x)
	END WriteNum;

	PROCEDURE Wrap(host: Host.File): File;
	VAR file: File;
	BEGIN
		IF host # NIL THEN
			NEW(file);
			file.host := host;
			file.flags := SET32(host.flags)
		END;
		RETURN file
	END Wrap;

	PROCEDURE Report(VAR r: Rider);
	BEGIN
		r.eof := r.host.eof;
		r.res := SIGNED32(r.host.res)
	END Report;

END AosFS.
