(*$ dialect 2004 *)
(** Files and riders after the Oakwood guidelines. Names are the host's paths. No file needs closing. A failure comes
	back in a result code where there is one, and otherwise traps. Numbers are stored with their least significant
	byte first. *)
MODULE Files;

IMPORT SYSTEM, Runtime, Host := Files IN A2;

TYPE
	(** A sequence of bytes. It is the same type as Files.File IN A2. *)
	File* = Host.File;

	(** A place in a file at which one activity reads and writes. See Set. *)
	Rider* = RECORD
		eof*: BOOLEAN; (** Whether a read has gone past the end. *)
		res*: LONGINT; (** The bytes that the last ReadBytes or WriteBytes could not transfer. *)
		host: Host.Rider
	END;

	(** Opens a file. Returns NIL if it is missing, unreadable or a directory. *)
	PROCEDURE Old*(name: ARRAY OF CHAR): File;
	BEGIN
		RETURN Host.Old(name)
	END Old;

	(** Makes an empty file, which appears under its name only at Register. With an empty name, it is anonymous.
		Returns NIL if its directory is missing or cannot be written to. *)
	PROCEDURE New*(name: ARRAY OF CHAR): File;
	BEGIN
		RETURN Host.New(name)
	END New;

	(** Gives a new file its name, replacing any file of that name in one step. If the file could not be written
		in full, it traps and the old one stays. *)
	PROCEDURE Register*(f: File);
	BEGIN
		Host.Register(f)
	END Register;

	(** Hands all changes to the system, as the normal end of the program does. The file stays usable. *)
	PROCEDURE Close*(f: File);
	BEGIN
		IF f # NIL THEN
			f.Update
		END
	END Close;

	(** Makes the file empty. *)
	PROCEDURE Purge*(f: File);
	BEGIN
		f.Purge
	END Purge;

	(** Removes the name of a file. res is 0, 2 if there is no such file, or a result code of Files IN A2. *)
	PROCEDURE Delete*(name: ARRAY OF CHAR; VAR res: INTEGER);
	VAR result: LONGINT;
	BEGIN
		Host.Delete(name, result);
		res := CodeOf(result)
	END Delete;

	(** Gives a file a new name, in place of any file that has it. res is as for Delete. *)
	PROCEDURE Rename*(old, new: ARRAY OF CHAR; VAR res: INTEGER);
	VAR result: LONGINT;
	BEGIN
		Host.Rename(old, new, result);
		res := CodeOf(result)
	END Rename;

	(** The number of bytes in the file. Traps if a LONGINT cannot hold that. *)
	PROCEDURE Length*(f: File): LONGINT;
	BEGIN
		RETURN Narrow(f.Length())
	END Length;

	(** Gives the local time and date of the last change, as AosClock does. *)
	PROCEDURE GetDate*(f: File; VAR t, d: LONGINT);
	BEGIN
		f.GetDate(t, d)
	END GetDate;

	(** Sets the time and date of the last change. *)
	PROCEDURE SetDate*(f: File; t, d: LONGINT);
	BEGIN
		f.SetDate(t, d)
	END SetDate;

	(** Gives the name with which the file was made or last opened. *)
	PROCEDURE GetName*(f: File; VAR name: ARRAY OF CHAR);
	BEGIN
		f.GetName(name)
	END GetName;

	(** Puts r on f at pos, or at the nearer end if pos lies outside. With NIL, it takes r off its file. *)
	PROCEDURE Set*(VAR r: Rider; f: File; pos: LONGINT);
	VAR fresh: Host.Rider;
	BEGIN
		r.host := fresh;
		IF f # NIL THEN
			f.Set(r.host, pos)
		END;
		Report(r)
	END Set;

	(** Where r is. Traps if a LONGINT cannot hold that. *)
	PROCEDURE Pos*(VAR r: Rider): LONGINT;
	BEGIN
		RETURN Narrow(Host.Pos(r.host))
	END Pos;

	(** The file on which r is. *)
	PROCEDURE Base*(VAR r: Rider): File;
	BEGIN
		RETURN r.host.file
	END Base;

	(** Reads one byte. At the end it gives 0 and sets r.eof. *)
	PROCEDURE Read*(VAR r: Rider; VAR x: SYSTEM.BYTE);
	BEGIN
		Host.ReadSystemByte(r.host, x);
		Report(r)
	END Read;

	(** Reads an INTEGER. *)
	PROCEDURE ReadInt*(VAR r: Rider; VAR x: INTEGER);
	BEGIN
		Host.ReadInt16(r.host, x);
		Report(r)
	END ReadInt;

	(** Reads a LONGINT. *)
	PROCEDURE ReadLInt*(VAR r: Rider; VAR x: LONGINT);
	BEGIN
		Host.ReadInt32(r.host, x);
		Report(r)
	END ReadLInt;

	(** Reads a REAL. *)
	PROCEDURE ReadReal*(VAR r: Rider; VAR x: REAL);
	BEGIN
		Host.ReadFloat32(r.host, x);
		Report(r)
	END ReadReal;

	(** Reads a LONGREAL. *)
	PROCEDURE ReadLReal*(VAR r: Rider; VAR x: LONGREAL);
	BEGIN
		Host.ReadFloat64(r.host, x);
		Report(r)
	END ReadLReal;

	(** Reads a SET. *)
	PROCEDURE ReadSet*(VAR r: Rider; VAR x: SET);
	BEGIN
		Host.ReadSet32(r.host, x);
		Report(r)
	END ReadSet;

	(** Reads a BOOLEAN. *)
	PROCEDURE ReadBool*(VAR r: Rider; VAR x: BOOLEAN);
	BEGIN
		Host.ReadBool(r.host, x);
		Report(r)
	END ReadBool;

	(** Reads past the next 0X, and keeps as much as fits in x. *)
	PROCEDURE ReadString*(VAR r: Rider; VAR x: ARRAY OF CHAR);
	BEGIN
		Host.ReadString(r.host, x);
		Report(r)
	END ReadString;

	(** Reads what WriteNum wrote. *)
	PROCEDURE ReadNum*(VAR r: Rider; VAR x: LONGINT);
	BEGIN
		Host.ReadNum32(r.host, x);
		Report(r)
	END ReadNum;

	(** Reads n bytes into x, or as many as there are. *)
	PROCEDURE ReadBytes*(VAR r: Rider; VAR x: ARRAY OF SYSTEM.BYTE; n: LONGINT);
	BEGIN
		Host.ReadSystemBytes(r.host, x, n);
		Report(r)
	END ReadBytes;

	(** Writes one byte. *)
	PROCEDURE Write*(VAR r: Rider; x: SYSTEM.BYTE);
	BEGIN
		Host.WriteSystemByte(r.host, x)
	END Write;

	(** Writes an INTEGER. *)
	PROCEDURE WriteInt*(VAR r: Rider; x: INTEGER);
	BEGIN
		Host.WriteInt16(r.host, x)
	END WriteInt;

	(** Writes a LONGINT. *)
	PROCEDURE WriteLInt*(VAR r: Rider; x: LONGINT);
	BEGIN
		Host.WriteInt32(r.host, x)
	END WriteLInt;

	(** Writes a REAL. *)
	PROCEDURE WriteReal*(VAR r: Rider; x: REAL);
	BEGIN
		Host.WriteFloat32(r.host, x)
	END WriteReal;

	(** Writes a LONGREAL. *)
	PROCEDURE WriteLReal*(VAR r: Rider; x: LONGREAL);
	BEGIN
		Host.WriteFloat64(r.host, x)
	END WriteLReal;

	(** Writes a SET. *)
	PROCEDURE WriteSet*(VAR r: Rider; x: SET);
	BEGIN
		Host.WriteSet32(r.host, x)
	END WriteSet;

	(** Writes a BOOLEAN. *)
	PROCEDURE WriteBool*(VAR r: Rider; x: BOOLEAN);
	BEGIN
		Host.WriteBool(r.host, x)
	END WriteBool;

	(** Writes x and a closing 0X. *)
	PROCEDURE WriteString*(VAR r: Rider; x: ARRAY OF CHAR);
	BEGIN
		Host.WriteString(r.host, x)
	END WriteString;

	(** Writes x in as few bytes as it needs, seven bits to each. *)
	PROCEDURE WriteNum*(VAR r: Rider; x: LONGINT);
	BEGIN
		Host.WriteNum(r.host, x)
	END WriteNum;

	(** Writes the first n bytes of x. A failure shows in r.res, or else at Close or Register. *)
	PROCEDURE WriteBytes*(VAR r: Rider; VAR x: ARRAY OF SYSTEM.BYTE; n: LONGINT);
	BEGIN
		Host.WriteSystemBytes(r.host, x, n);
		Report(r)
	END WriteBytes;

	PROCEDURE Narrow(position: HUGEINT): LONGINT;
	BEGIN
		IF position > MAX(LONGINT) THEN
			Runtime.Trap("the file is too long for a LONGINT position; use Files IN A2")
		END;
		RETURN SHORT(position)
	END Narrow;

	PROCEDURE Report(VAR r: Rider);
	BEGIN
		r.eof := r.host.eof;
		r.res := SIGNED32(r.host.res)
	END Report;

	PROCEDURE CodeOf(result: LONGINT): INTEGER;
	BEGIN
		IF result = Host.FileNotFound THEN
			RETURN 2
		END;
		RETURN SHORT(result)
	END CodeOf;

END Files.
