(*$ dialect 2004 *)
(** Bluebottle's buffered readers and writers. Each wraps one of Streams, which describes the formats, and lends it
	its public fields for the time of a call. *)
MODULE AosIO;

IMPORT Chars, IntegerText, Streams, AosOut;

CONST
	Ok* = Streams.Ok; (** Nothing has failed. *)
	EOF* = Streams.EOF; (** A read went past the end. *)
	FormatError* = Streams.FormatError; (** The input was not what was asked for. *)
	EOT* = Streams.EOT; (** The character at which LnEOT stops. *)

TYPE
	(** Takes len bytes from ofs on. With propagate, it must not hold any back. *)
	Sender* = PROCEDURE {DELEGATE} (VAR buf: ARRAY OF CHAR; ofs, len: LONGINT; propagate: BOOLEAN; VAR res: LONGINT);

	(** Puts from min to size bytes at ofs, and their number in len. If there are fewer than min, res says why. *)
	Receiver* = PROCEDURE {DELEGATE} (VAR buf: ARRAY OF CHAR; ofs, size, min: LONGINT; VAR len, res: LONGINT);

	(** The base of things that both send and receive. By itself it drops what is sent and has nothing to receive. *)
	Connection* = OBJECT
		(** A Sender. *)
		PROCEDURE Send*(VAR data: ARRAY OF CHAR; ofs, len: LONGINT; propagate: BOOLEAN; VAR res: LONGINT);
		BEGIN
			res := Ok
		END Send;

		(** A Receiver. *)
		PROCEDURE Receive*(VAR data: ARRAY OF CHAR; ofs, size, min: LONGINT; VAR len, res: LONGINT);
		BEGIN
			len := 0;
			res := EOF
		END Receive;

		(** Ends the connection. *)
		PROCEDURE Close*;
		END Close;
	END Connection;

	(** Collects bytes and hands them to a Sender when the buffer is full, and at Update. *)
	Writer* = OBJECT
	VAR
		res*: LONGINT; (** Ok, or what the sender reported. *)
		sent*: LONGINT; (** The bytes that the sender has taken. *)
		stream: Streams.Writer;
		send: Sender;
		copy: Chars.String; (* which send, unlike the stream's sender, is free to change *)

		(** Starts with an empty buffer of size bytes. *)
		PROCEDURE &InitWriter*(send: Sender; size: LONGINT);
		BEGIN
			SELF.send := send;
			NEW(copy, MAX(size, 1));
			NEW(stream, Forward, size);
			TakeBack
		END InitWriter;

		(** Sends what is buffered, all the way. *)
		PROCEDURE Update*;
		BEGIN
			Lend().Update;
			TakeBack
		END Update;

		(** Where the next byte goes. *)
		PROCEDURE Pos*(): LONGINT;
		BEGIN
			RETURN SHORT(Lend().Pos())
		END Pos;

		(** Writes one byte. *)
		PROCEDURE Char*(x: CHAR);
		BEGIN
			Lend().Char(x);
			TakeBack
		END Char;

		(** Writes len bytes of x from ofs on. *)
		PROCEDURE Bytes*(VAR x: ARRAY OF CHAR; ofs, len: LONGINT);
		BEGIN
			Lend().Bytes(x, ofs, len);
			TakeBack
		END Bytes;

		(** Writes a SHORTINT. *)
		PROCEDURE RawSInt*(x: SHORTINT);
		BEGIN
			Lend().RawInt8(x);
			TakeBack
		END RawSInt;

		(** Writes an INTEGER. *)
		PROCEDURE RawInt*(x: INTEGER);
		BEGIN
			Lend().RawInt16(x);
			TakeBack
		END RawInt;

		(** Writes a LONGINT. *)
		PROCEDURE RawLInt*(x: LONGINT);
		BEGIN
			Lend().RawInt32(x);
			TakeBack
		END RawLInt;

		(** Writes a SET. *)
		PROCEDURE RawSet*(x: SET);
		BEGIN
			Lend().RawSet32(x);
			TakeBack
		END RawSet;

		(** Writes a BOOLEAN. *)
		PROCEDURE RawBool*(x: BOOLEAN);
		BEGIN
			Lend().RawBool(x);
			TakeBack
		END RawBool;

		(** Writes a REAL. *)
		PROCEDURE RawReal*(x: REAL);
		BEGIN
			Lend().RawFloat32(x);
			TakeBack
		END RawReal;

		(** Writes a LONGREAL. *)
		PROCEDURE RawLReal*(x: LONGREAL);
		BEGIN
			Lend().RawFloat64(x);
			TakeBack
		END RawLReal;

		(** Writes four bytes, the most significant first. *)
		PROCEDURE Net32*(x: LONGINT);
		BEGIN
			Lend().Net32(x);
			TakeBack
		END Net32;

		(** Writes two bytes, the most significant first. *)
		PROCEDURE Net16*(x: LONGINT);
		BEGIN
			Lend().Net16(x);
			TakeBack
		END Net16;

		(** Writes x and a closing 0X. *)
		PROCEDURE RawString*(x: ARRAY OF CHAR);
		BEGIN
			Lend().RawString(x);
			TakeBack
		END RawString;

		(** Writes x in as few bytes as it needs. *)
		PROCEDURE RawNum*(x: LONGINT);
		BEGIN
			Lend().RawNum(x);
			TakeBack
		END RawNum;

		(** Writes x, up to its first 0X. *)
		PROCEDURE String*(x: ARRAY OF CHAR);
		BEGIN
			Lend().String(x);
			TakeBack
		END String;

		(** Writes x at the right of a field of at least w characters. *)
		PROCEDURE Int*(x, w: LONGINT);
		BEGIN
			Lend().Int(x, w);
			TakeBack
		END Int;

		(** Writes a time and a date as 2001-03-04 05:06:07. Either is left out if it is -1. *)
		PROCEDURE Date*(t, d: LONGINT);
		BEGIN
			Lend().Date(t, d);
			TakeBack
		END Date;

		(** Like Date, in the form 14 Mar 2001 05:06:07 +0100. The zone tz is in minutes, or -1. *)
		PROCEDURE Date822*(t, d, tz: LONGINT);
		BEGIN
			Lend().Date822(t, d, tz);
			TakeBack
		END Date822;

		(** Writes the elements of s, as in {1..3, 5}. *)
		PROCEDURE Set*(s: SET);
		VAR text: IntegerText.SetText;
		BEGIN
			IntegerText.Runs(s, FALSE, text);
			String(text)
		END Set;

		(** Writes eight hexadecimal digits of x, or two if w is negative, in a field of at least ABS(w) characters. *)
		PROCEDURE Hex*(x, w: LONGINT);
		VAR count, i: LONGINT;
		BEGIN
			count := 8;
			IF w < 0 THEN
				count := 2
			END;
			FOR i := count + 1 TO ABS(w) DO
				Char(" ")
			END;
			Lend().Hex(x, -count);
			TakeBack
		END Hex;

		(** Ends the line with CR LF, or with LF alone on AosOut.Send. *)
		PROCEDURE Ln*;
		BEGIN
			IF send # AosOut.Send THEN
				Char(0DX)
			END;
			Char(0AX)
		END Ln;

		PROCEDURE Forward(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: LONGINT);
		BEGIN
			Chars.Move(buf, ofs, len, copy^, 0);
			send(copy^, 0, SIGNED32(len), propagate, res)
		END Forward;

		PROCEDURE Lend(): Streams.Writer;
		BEGIN
			stream.res := res;
			stream.sent := sent;
			RETURN stream
		END Lend;

		PROCEDURE TakeBack;
		BEGIN
			res := stream.res;
			sent := SHORT(stream.sent)
		END TakeBack;
	END Writer;

	(** A writer that keeps up to a fixed number of bytes, for Get or GetRaw. *)
	StringWriter* = OBJECT (Writer)
	VAR
		string: Streams.StringWriter;

		(** Makes room for size bytes. *)
		PROCEDURE &InitStringWriter*(size: LONGINT);
		BEGIN
			NEW(string, size);
			stream := string;
			TakeBack
		END InitStringWriter;

		(** Gives as much of the contents as fits in the string s, and empties the writer. *)
		PROCEDURE Get*(VAR s: ARRAY OF CHAR);
		BEGIN
			string.Get(s);
			TakeBack
		END Get;

		(** Like Get, for len bytes with no 0X after them. *)
		PROCEDURE GetRaw*(VAR s: ARRAY OF CHAR; VAR len: LONGINT);
		VAR count: SIZE;
		BEGIN
			string.GetRaw(s, count);
			TakeBack;
			len := SIGNED32(count)
		END GetRaw;
	END StringWriter;

	(** Takes bytes from a Receiver, a buffer at a time. *)
	Reader* = OBJECT
	VAR
		res*: LONGINT; (** Ok, FormatError or what the receiver reported, such as EOF. *)
		received*: LONGINT; (** The bytes that the receiver has given. *)
		stream: Streams.Reader;
		receive: Receiver;

		(** Starts with an empty buffer of size bytes. *)
		PROCEDURE &InitReader*(receive: Receiver; size: LONGINT);
		BEGIN
			SELF.receive := receive;
			NEW(stream, Forward, size);
			TakeBack
		END InitReader;

		(** The number of buffered bytes, after taking what the receiver has ready. *)
		PROCEDURE Available*(): LONGINT;
		VAR result: LONGINT;
		BEGIN
			result := SIGNED32(Lend().Available());
			TakeBack;
			RETURN result
		END Available;

		(** Where the next byte comes from. *)
		PROCEDURE Pos*(): LONGINT;
		BEGIN
			RETURN SHORT(Lend().Pos())
		END Pos;

		(** Reads one byte, or gives 0X if there is none. *)
		PROCEDURE Char*(VAR x: CHAR);
		BEGIN
			Lend().Char(x);
			TakeBack
		END Char;

		(** Like Char, as a function. *)
		PROCEDURE Get*(): CHAR;
		VAR result: CHAR;
		BEGIN
			result := Lend().Get();
			TakeBack;
			RETURN result
		END Get;

		(** Like Get, but the byte stays to be read. *)
		PROCEDURE Peek*(): CHAR;
		VAR result: CHAR;
		BEGIN
			result := Lend().Peek();
			TakeBack;
			RETURN result
		END Peek;

		(** Reads size bytes into x from ofs on, or as many as there are. len is their number. res becomes EOF only
			if there are none. *)
		PROCEDURE Bytes*(VAR x: ARRAY OF CHAR; ofs, size: LONGINT; VAR len: LONGINT);
		VAR count: SIZE;
		BEGIN
			Lend().Bytes(x, ofs, size, count);
			TakeBack;
			len := SIGNED32(count)
		END Bytes;

		(** Drops n bytes. *)
		PROCEDURE SkipBytes*(n: LONGINT);
		BEGIN
			Lend().SkipBytes(n);
			TakeBack
		END SkipBytes;

		(** Reads a SHORTINT. *)
		PROCEDURE RawSInt*(VAR x: SHORTINT);
		BEGIN
			Lend().RawInt8(x);
			TakeBack
		END RawSInt;

		(** Reads an INTEGER. *)
		PROCEDURE RawInt*(VAR x: INTEGER);
		BEGIN
			Lend().RawInt16(x);
			TakeBack
		END RawInt;

		(** Reads a LONGINT. *)
		PROCEDURE RawLInt*(VAR x: LONGINT);
		BEGIN
			Lend().RawInt32(x);
			TakeBack
		END RawLInt;

		(** Reads a SET. *)
		PROCEDURE RawSet*(VAR x: SET);
		BEGIN
			Lend().RawSet32(x);
			TakeBack
		END RawSet;

		(** Reads a BOOLEAN. *)
		PROCEDURE RawBool*(VAR x: BOOLEAN);
		BEGIN
			Lend().RawBool(x);
			TakeBack
		END RawBool;

		(** Reads a REAL. *)
		PROCEDURE RawReal*(VAR x: REAL);
		BEGIN
			Lend().RawFloat32(x);
			TakeBack
		END RawReal;

		(** Reads a LONGREAL. *)
		PROCEDURE RawLReal*(VAR x: LONGREAL);
		BEGIN
			Lend().RawFloat64(x);
			TakeBack
		END RawLReal;

		(** Reads four bytes, the most significant first. *)
		PROCEDURE Net32*(): LONGINT;
		VAR result: LONGINT;
		BEGIN
			result := Lend().Net32();
			TakeBack;
			RETURN result
		END Net32;

		(** Reads two bytes, the most significant first. *)
		PROCEDURE Net16*(): LONGINT;
		VAR result: LONGINT;
		BEGIN
			result := Lend().Net16();
			TakeBack;
			RETURN result
		END Net16;

		(** Whether the line or the input ends here. *)
		PROCEDURE EOLN*(): BOOLEAN;
		VAR result: BOOLEAN;
		BEGIN
			result := Lend().EOLN();
			TakeBack;
			RETURN result
		END EOLN;

		(** Reads past the next 0X, and keeps as much as fits in x. *)
		PROCEDURE RawString*(VAR x: ARRAY OF CHAR);
		BEGIN
			Lend().RawString(x);
			TakeBack
		END RawString;

		(** Reads what Writer.RawNum wrote. *)
		PROCEDURE RawNum*(VAR x: LONGINT);
		BEGIN
			Lend().RawNum32(x);
			TakeBack
		END RawNum;

		(** Reads an integer as Streams.Reader.Int32 does. *)
		PROCEDURE Int*(VAR x: LONGINT; hex: BOOLEAN);
		BEGIN
			Lend().Int32(x, hex);
			TakeBack
		END Int;

		(** Reads past the end of the line, and keeps as much of the line as fits in x. *)
		PROCEDURE Ln*(VAR x: ARRAY OF CHAR);
		BEGIN
			Lend().Ln(x);
			TakeBack
		END Ln;

		(** Like Ln, but EOT ends the line too. *)
		PROCEDURE LnEOT*(VAR x: ARRAY OF CHAR);
		BEGIN
			Lend().LnEOT(x);
			TakeBack
		END LnEOT;

		(** Reads past the end of the line. *)
		PROCEDURE SkipLn*;
		BEGIN
			Lend().SkipLn;
			TakeBack
		END SkipLn;

		(** Drops blanks and tabs. *)
		PROCEDURE SkipSpaces*;
		BEGIN
			Lend().SkipSpaces;
			TakeBack
		END SkipSpaces;

		(** Drops blanks, tabs and the ends of lines. *)
		PROCEDURE SkipWhitespace*;
		BEGIN
			Lend().SkipWhitespace;
			TakeBack
		END SkipWhitespace;

		(** Reads up to the next white space, and keeps as much as fits in token. *)
		PROCEDURE Token*(VAR token: ARRAY OF CHAR);
		BEGIN
			Lend().Token(token);
			TakeBack
		END Token;

		(** Reads what stands in single or double quotes on this line, or else a token. *)
		PROCEDURE String*(VAR string: ARRAY OF CHAR);
		BEGIN
			Lend().String(string);
			TakeBack
		END String;

		PROCEDURE Forward(VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: LONGINT);
		VAR count: LONGINT;
		BEGIN
			receive(buf, SIGNED32(ofs), SIGNED32(size), SIGNED32(min), count, res);
			len := count
		END Forward;

		PROCEDURE Lend(): Streams.Reader;
		BEGIN
			stream.res := res;
			stream.received := received;
			RETURN stream
		END Lend;

		PROCEDURE TakeBack;
		BEGIN
			res := stream.res;
			received := SHORT(stream.received)
		END TakeBack;
	END Reader;

	(** A reader of a string in memory. *)
	StringReader* = OBJECT (Reader)
	VAR
		string: Streams.StringReader;

		(** Makes room for size bytes. Set and SetRaw make more when they need it. *)
		PROCEDURE &InitStringReader*(size: LONGINT);
		BEGIN
			NEW(string, size);
			stream := string;
			TakeBack
		END InitStringReader;

		(** Starts again, on a copy of the string s. *)
		PROCEDURE Set*(s: ARRAY OF CHAR);
		BEGIN
			string.Set(s);
			TakeBack
		END Set;

		(** Starts again, on a copy of len bytes of s from ofs on. *)
		PROCEDURE SetRaw*(VAR s: ARRAY OF CHAR; ofs, len: LONGINT);
		BEGIN
			string.SetRaw(s, ofs, len);
			TakeBack
		END SetRaw;
	END StringReader;

	(** Makes a writer of the default size. Call its Update when you have written everything. *)
	PROCEDURE OpenWriter*(VAR b: Writer; send: Sender);
	BEGIN
		NEW(b, send, Streams.DefaultWriterSize)
	END OpenWriter;

	(** Makes a reader of the default size. *)
	PROCEDURE OpenReader*(VAR b: Reader; receive: Receiver);
	BEGIN
		NEW(b, receive, Streams.DefaultReaderSize)
	END OpenReader;

END AosIO.
