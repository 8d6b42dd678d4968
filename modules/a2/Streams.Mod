(*$ dialect 2019 *)
(** Buffered readers and writers over any source or sink of bytes, for binary data and for text. A failure shows
	in the field res and stays there. Raw numbers have their least significant byte first. One activity at a time
	may use a reader or a writer. *)
MODULE Streams;

IMPORT SYSTEM, Calendar, Chars, CompactNumbers, IntegerScanning, IntegerText, RealText, Unicode, KernelLog;

CONST
	Ok* = 0; (** Nothing has failed. *)
	EOF* = 4201; (** A read went past the end. *)
	StringFull* = 4202; (** A StringWriter had no more room. *)
	FormatError* = 4203; (** The input was not what was asked for, or a character has no encoding. *)
	Incomplete* = 4204; (** The input ended before a whole Unicode character. *)

	EOT* = 1AX; (** The character at which LnEOT stops. *)
	DefaultWriterSize* = 4096; (** The buffer size of OpenWriter. *)
	DefaultReaderSize* = 4096; (** The buffer size of OpenReader. *)
	Invalid* = -1; (** Not a position. *)

	CR = 0DX;
	LF = 0AX;
	Tab = 9X;

TYPE
	(** The order of the bytes in UTF-16 and UTF-32. *)
	ByteOrder* = ENUM BigEndian*, LittleEndian* END;

	Char16* = UNSIGNED16; (** A UTF-16 code unit. *)
	Char32* = UNSIGNED32; (** A Unicode code point. *)
	Position* = SIGNED64; (** A number of bytes from the start of a stream. *)

	(** Takes len bytes from ofs on. With propagate, it must not hold any back. *)
	Sender* = PROCEDURE {DELEGATE} (CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);

	(** Puts from min to size bytes at ofs, and their number in len. If there are fewer than min, res says why. *)
	Receiver* = PROCEDURE {DELEGATE} (VAR buf: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);

	(** The base of things that both send and receive. By itself it drops what is sent and has nothing to receive. *)
	Connection* = OBJECT
		(** A Sender. *)
		PROCEDURE Send*(CONST data: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
		BEGIN
			res := Ok
		END Send;

		(** A Receiver. *)
		PROCEDURE Receive*(VAR data: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
		BEGIN
			len := 0;
			res := EOF
		END Receive;

		(** Ends the connection. *)
		PROCEDURE Close*;
		END Close;
	END Connection;

	(** Collects bytes and hands them to a Sender when the buffer is full, and at Update. An extension that
		overrides Char gets all text and numbers there, and one that overrides Bytes too gets everything. *)
	Writer* = OBJECT
	VAR
		res*: INTEGER; (** Ok, or what the sender reported. Nothing is sent while it is not Ok. *)
		sent*: Position; (** The bytes that the sender has taken. *)
		byteOrder-: ByteOrder; (** LittleEndian until SetByteOrder changes it. *)
		send: Sender;
		buffer: Chars.String;
		used: SIZE;
		overridesChar: BOOLEAN;

		(** Starts with an empty buffer of size bytes. *)
		PROCEDURE &InitWriter*(send: Sender; size: SIZE);
		BEGIN
			SELF.send := send;
			NEW(buffer, MAX(size, 1));
			byteOrder := ByteOrder.LittleEndian;
			overridesChar := CodeOfChar(SELF) # plainChar;
			Reset
		END InitWriter;

		(** Drops what is buffered, and clears res and sent. *)
		PROCEDURE Reset*;
		BEGIN
			used := 0;
			sent := 0;
			res := Ok
		END Reset;

		(** Whether SetPos may be called. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN FALSE
		END CanSetPos;

		(** Goes on writing at pos. Traps unless CanSetPos(). *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			HALT(301)
		END SetPos;

		(** Sets the order for RawChar16, RawChar32, UTF16Char and UTF32Char. *)
		PROCEDURE SetByteOrder*(order: ByteOrder);
		BEGIN
			byteOrder := order
		END SetByteOrder;

		(** Sends what is buffered, all the way. *)
		PROCEDURE Update*;
		BEGIN
			Drain(TRUE)
		END Update;

		(** Where the next byte goes. *)
		PROCEDURE Pos*(): Position;
		BEGIN
			RETURN sent + used
		END Pos;

		(** Writes one byte. *)
		PROCEDURE Char*(x: CHAR);
		BEGIN
			IF HasRoom() THEN
				buffer[used] := x;
				INC(used)
			END
		END Char;

		(** Writes len bytes of x from ofs on. *)
		PROCEDURE Bytes*(CONST x: ARRAY OF CHAR; ofs, len: SIZE);
		BEGIN
			Store(x, ofs, len)
		END Bytes;

		(** Writes a SIGNED8. *)
		PROCEDURE RawInt8*(x: SIGNED8);
		BEGIN
			Number(x, 1, FALSE)
		END RawInt8;

		(** Writes a SIGNED16. *)
		PROCEDURE RawInt16*(x: SIGNED16);
		BEGIN
			Number(x, 2, FALSE)
		END RawInt16;

		(** Writes a SIGNED32. *)
		PROCEDURE RawInt32*(x: SIGNED32);
		BEGIN
			Number(x, 4, FALSE)
		END RawInt32;

		(** Writes a SIGNED64. *)
		PROCEDURE RawInt64*(x: SIGNED64);
		BEGIN
			Number(x, 8, FALSE)
		END RawInt64;

		(** Writes an UNSIGNED8. *)
		PROCEDURE RawUInt8*(x: UNSIGNED8);
		BEGIN
			Number(x, 1, FALSE)
		END RawUInt8;

		(** Writes an UNSIGNED16. *)
		PROCEDURE RawUInt16*(x: UNSIGNED16);
		BEGIN
			Number(x, 2, FALSE)
		END RawUInt16;

		(** Writes an UNSIGNED32. *)
		PROCEDURE RawUInt32*(x: UNSIGNED32);
		BEGIN
			Number(x, 4, FALSE)
		END RawUInt32;

		(** Writes an UNSIGNED64. *)
		PROCEDURE RawUInt64*(x: UNSIGNED64);
		BEGIN
			Number(x, 8, FALSE)
		END RawUInt64;

		(** Writes a SET8. *)
		PROCEDURE RawSet8*(x: SET8);
		BEGIN
			RawInt8(SYSTEM.VAL(SIGNED8, x))
		END RawSet8;

		(** Writes a SET16. *)
		PROCEDURE RawSet16*(x: SET16);
		BEGIN
			RawInt16(SYSTEM.VAL(SIGNED16, x))
		END RawSet16;

		(** Writes a SET32. *)
		PROCEDURE RawSet32*(x: SET32);
		BEGIN
			RawInt32(SYSTEM.VAL(SIGNED32, x))
		END RawSet32;

		(** Writes a SET64. *)
		PROCEDURE RawSet64*(x: SET64);
		BEGIN
			RawInt64(SYSTEM.VAL(SIGNED64, x))
		END RawSet64;

		(** Writes a FLOAT32. *)
		PROCEDURE RawFloat32*(x: FLOAT32);
		BEGIN
			RawInt32(SYSTEM.VAL(SIGNED32, x))
		END RawFloat32;

		(** Writes a FLOAT64. *)
		PROCEDURE RawFloat64*(x: FLOAT64);
		BEGIN
			RawInt64(SYSTEM.VAL(SIGNED64, x))
		END RawFloat64;

		(** The older name of RawInt8. *)
		PROCEDURE RawSInt*(x: SIGNED8);
		BEGIN
			RawInt8(x)
		END RawSInt;

		(** The older name of RawInt16. *)
		PROCEDURE RawInt*(x: SIGNED16);
		BEGIN
			RawInt16(x)
		END RawInt;

		(** The older name of RawInt32. *)
		PROCEDURE RawLInt*(x: SIGNED32);
		BEGIN
			RawInt32(x)
		END RawLInt;

		(** The older name of RawInt64. *)
		PROCEDURE RawHInt*(x: SIGNED64);
		BEGIN
			RawInt64(x)
		END RawHInt;

		(** The older name of RawFloat32. *)
		PROCEDURE RawReal*(x: FLOAT32);
		BEGIN
			RawFloat32(x)
		END RawReal;

		(** The older name of RawFloat64. *)
		PROCEDURE RawLReal*(x: FLOAT64);
		BEGIN
			RawFloat64(x)
		END RawLReal;

		(** Writes x as one byte. *)
		PROCEDURE Net8*(x: SIGNED32);
		BEGIN
			Number(x, 1, TRUE)
		END Net8;

		(** Like Net8, for an UNSIGNED8. *)
		PROCEDURE UNet8*(x: UNSIGNED8);
		BEGIN
			Number(x, 1, TRUE)
		END UNet8;

		(** Writes x as 2 bytes, the most significant first. *)
		PROCEDURE Net16*(x: SIGNED32);
		BEGIN
			Number(x, 2, TRUE)
		END Net16;

		(** Like Net16, for an UNSIGNED16. *)
		PROCEDURE UNet16*(x: UNSIGNED16);
		BEGIN
			Number(x, 2, TRUE)
		END UNet16;

		(** Writes x as 4 bytes, the most significant first. *)
		PROCEDURE Net32*(x: SIGNED32);
		BEGIN
			Number(x, 4, TRUE)
		END Net32;

		(** Like Net32, for an UNSIGNED32. *)
		PROCEDURE UNet32*(x: UNSIGNED32);
		BEGIN
			Number(x, 4, TRUE)
		END UNet32;

		(** Writes x as 8 bytes, the most significant first. *)
		PROCEDURE Net64*(x: SIGNED64);
		BEGIN
			Number(x, 8, TRUE)
		END Net64;

		(** Like Net64, for an UNSIGNED64. *)
		PROCEDURE UNet64*(x: UNSIGNED64);
		BEGIN
			Number(x, 8, TRUE)
		END UNet64;

		(** Writes the elements 0 to 31 of x, in four bytes. *)
		PROCEDURE RawSet*(x: SET);
		BEGIN
			RawSet32(SET32(x))
		END RawSet;

		(** Writes one byte, 1 or 0. *)
		PROCEDURE RawBool*(x: BOOLEAN);
		BEGIN
			IF x THEN
				Char(1X)
			ELSE
				Char(0X)
			END
		END RawBool;

		(** Writes x and a closing 0X. *)
		PROCEDURE RawString*(CONST x: ARRAY OF CHAR);
		BEGIN
			Characters(x, Chars.Length(x));
			Char(0X)
		END RawString;

		(** Writes x in as few bytes as it needs, seven bits to each. *)
		PROCEDURE RawNum*(x: SIGNED64);
		VAR bytes: CompactNumbers.Bytes; count: SIZE;
		BEGIN
			count := CompactNumbers.Encode(x, bytes);
			Characters(bytes, count)
		END RawNum;

		(** Ends the line with CR LF, or with LF alone on the standard streams and on KernelLog.Send. *)
		PROCEDURE Ln*;
		BEGIN
			IF send # KernelLog.Send THEN
				Char(CR)
			END;
			Char(LF)
		END Ln;

		(** Writes x, up to its first 0X. *)
		PROCEDURE String*(CONST x: ARRAY OF CHAR);
		BEGIN
			Characters(x, Chars.Length(x))
		END String;

		(** Writes x at the right of a field of at least w characters. *)
		PROCEDURE Int*(x: SIGNED64; w: SIZE);
		VAR text: IntegerText.Text;
		BEGIN
			IntegerText.Signed(x, text);
			Field(text, w, " ")
		END Int;

		(** Like Int, for an unsigned number. *)
		PROCEDURE UInt*(x: UNSIGNED64; w: SIZE);
		VAR text: IntegerText.Text;
		BEGIN
			IntegerText.Unsigned(x, text);
			Field(text, w, " ")
		END UInt;

		(** Writes the elements of s from the highest down, as in {9, 6..5, 3..1}. *)
		PROCEDURE Set*(s: SET);
		VAR text: IntegerText.SetText;
		BEGIN
			IntegerText.Runs(s, TRUE, text);
			String(text)
		END Set;

		(** Writes x in hexadecimal, in a field of at least w characters; or, if w is negative, its last -w digits. *)
		PROCEDURE Hex*(x: SIGNED64; w: SIZE);
		VAR text: IntegerText.Text;
		BEGIN
			IntegerText.Hexadecimal(UNSIGNED64(x), -w, text);
			IF w < 0 THEN
				Field(text, -w, "0")
			ELSE
				Field(text, w, " ")
			END
		END Hex;

		(** Writes the 16 hexadecimal digits of x. *)
		PROCEDURE Address*(x: ADDRESS);
		BEGIN
			Hex(SIGNED64(x), -16)
		END Address;

		(** Writes x in decimal. *)
		PROCEDURE Size*(x: SIZE);
		BEGIN
			Int(x, 0)
		END Size;

		(** Writes a time and a date from Clock as 2001-03-04 05:06:07. Either is left out if it is -1. *)
		PROCEDURE Date*(t, d: SIGNED32);
		VAR text: ARRAY 40 OF CHAR;
		BEGIN
			Calendar.FormatIso(t, d, text);
			String(text)
		END Date;

		(** Like Date, in the form 14 Mar 2001 05:06:07 +0100. The zone tz is in minutes, or -1. *)
		PROCEDURE Date822*(t, d, tz: SIGNED32);
		VAR text: ARRAY 48 OF CHAR;
		BEGIN
			Calendar.FormatMail(t, d, tz, text);
			String(text)
		END Date822;

		(** Writes x as in 1.5E+3, with the fewest digits that read back as x, in a field of at least n characters. *)
		PROCEDURE Float*(x: FLOAT64; n: INTEGER);
		VAR text: RealText.Text;
		BEGIN
			RealText.Compact(x, text);
			Field(text, n, " ")
		END Float;

		(** Writes x with f digits after the point, in a field of at least n characters that starts with a blank
			and the place of the sign. Unless D is 0, it writes x / 10^D and the exponent D. *)
		PROCEDURE FloatFix*(x: FLOAT64; n, f, D: INTEGER);
		VAR text: RealText.FixedText;
		BEGIN
			RealText.Fixed(x, FALSE, f, D, text);
			Field(text, RealText.FixedPadding(text, n) + Chars.Length(text), " ")
		END FloatFix;

		(** Writes any two bytes in the byte order, and returns whether res is Ok. *)
		PROCEDURE RawChar16*(x: Char16): BOOLEAN;
		BEGIN
			Number(x, 2, byteOrder = ByteOrder.BigEndian);
			RETURN res = Ok
		END RawChar16;

		(** Like RawChar16, for four bytes. *)
		PROCEDURE RawChar32*(ucs: Char32): BOOLEAN;
		BEGIN
			Number(ucs, 4, byteOrder = ByteOrder.BigEndian);
			RETURN res = Ok
		END RawChar32;

		(** Writes a character in UTF-8. Returns whether res is Ok; a surrogate or what is no code point is a FormatError. *)
		PROCEDURE UTF8Char*(ucs: Char32): BOOLEAN;
		VAR bytes: ARRAY 4 OF CHAR;
		BEGIN
			IF ~CanEncode(ucs) THEN
				RETURN FALSE
			END;
			Unicode.Encode(ucs, bytes, 0);
			Bytes(bytes, 0, Unicode.EncodedLength(ucs));
			RETURN res = Ok
		END UTF8Char;

		(** Like UTF8Char, in UTF-16. *)
		PROCEDURE UTF16Char*(ucs: Char32): BOOLEAN;
		BEGIN
			IF (ucs < 10000H) OR (ucs > Unicode.Last) THEN
				RETURN CanEncode(ucs) & RawChar16(Char16(ucs))
			END;
			DEC(ucs, 10000H);
			RETURN RawChar16(Char16(Unicode.LeadSurrogate + ucs DIV 1024))
				& RawChar16(Char16(Unicode.TrailSurrogate + ucs MOD 1024))
		END UTF16Char;

		(** Like UTF8Char, in UTF-32. *)
		PROCEDURE UTF32Char*(ucs: Char32): BOOLEAN;
		BEGIN
			RETURN CanEncode(ucs) & RawChar32(ucs)
		END UTF32Char;

		PROCEDURE Drain(propagate: BOOLEAN);
		BEGIN
			IF res = Ok THEN
				send(buffer^, 0, used, propagate, res);
				IF res = Ok THEN
					INC(sent, used);
					used := 0
				END
			END
		END Drain;

		PROCEDURE HasRoom(): BOOLEAN;
		BEGIN
			IF used = LEN(buffer) THEN
				Drain(FALSE)
			END;
			RETURN used < LEN(buffer)
		END HasRoom;

		PROCEDURE CanEncode(ucs: Char32): BOOLEAN;
		BEGIN
			IF (res = Ok) & ~Unicode.IsScalar(ucs) THEN
				res := FormatError
			END;
			RETURN Unicode.IsScalar(ucs)
		END CanEncode;

		PROCEDURE Store(CONST bytes: ARRAY OF CHAR; offset, count: SIZE);
		VAR part: SIZE;
		BEGIN
			WHILE (count > 0) & HasRoom() DO
				part := MIN(count, LEN(buffer) - used);
				Chars.Move(bytes, offset, part, buffer^, used);
				INC(used, part);
				INC(offset, part);
				DEC(count, part)
			END
		END Store;

		(* Has the effect of calling Char for each. *)
		PROCEDURE Characters(CONST text: ARRAY OF CHAR; count: SIZE);
		VAR i: SIZE;
		BEGIN
			IF overridesChar THEN
				FOR i := 0 TO count - 1 DO
					Char(text[i])
				END
			ELSE
				Store(text, 0, count)
			END
		END Characters;

		PROCEDURE Number(x: UNSIGNED64; count: SIZE; bigEndian: BOOLEAN);
		VAR bytes: ARRAY 8 OF CHAR; i: SIZE;
		BEGIN
			FOR i := 0 TO count - 1 DO
				bytes[Significance(i, count, bigEndian)] := CHR(SIGNED32(x MOD 256));
				x := x DIV 256
			END;
			Characters(bytes, count)
		END Number;

		PROCEDURE Field(CONST text: ARRAY OF CHAR; width: SIZE; filler: CHAR);
		VAR i: SIZE;
		BEGIN
			FOR i := Chars.Length(text) + 1 TO width DO
				Char(filler)
			END;
			String(text)
		END Field;
	END Writer;

	(** A writer that keeps up to a fixed number of bytes, for Get or GetRaw. *)
	StringWriter* = OBJECT (Writer)
		(** Makes room for size bytes. Writing more sets res to StringFull. *)
		PROCEDURE &InitStringWriter*(size: SIZE);
		BEGIN
			InitWriter(Refuse, size)
		END InitStringWriter;

		(** TRUE. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN TRUE
		END CanSetPos;

		(** Makes pos the length of the contents. *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			Reset;
			used := SIZE(MAX(0, MIN(pos, LEN(buffer))))
		END SetPos;

		(** Does nothing: the contents stay for Get. *)
		PROCEDURE Update*;
		END Update;

		(** Gives as much of the contents as fits in the string s, and empties the writer. *)
		PROCEDURE Get*(VAR s: ARRAY OF CHAR);
		BEGIN
			Chars.Put(buffer^, 0, used, s, 0);
			Reset
		END Get;

		(** Like Get, for len bytes with no 0X after them. *)
		PROCEDURE GetRaw*(VAR s: ARRAY OF CHAR; VAR len: SIZE);
		BEGIN
			len := MIN(used, LEN(s));
			Chars.Move(buffer^, 0, len, s, 0);
			Reset
		END GetRaw;
	END StringWriter;

	(** Takes bytes from a Receiver, a buffer at a time. Lines may end with LF, CR LF or CR. res becomes EOF when
		a read finds nothing, and not when Available, a Peek or the skipping of white space merely meets the end. *)
	Reader* = OBJECT
	VAR
		res*: INTEGER; (** Ok, FormatError, Incomplete or what the receiver reported, such as EOF. *)
		received*: Position; (** The bytes that the receiver has given. *)
		byteOrder-: ByteOrder; (** LittleEndian until SetByteOrder changes it. *)
		receive: Receiver;
		buffer: Chars.String;
		next, limit: SIZE; (* buffer[next .. limit - 1] has yet to be read *)

		(** Starts with an empty buffer of size bytes. *)
		PROCEDURE &InitReader*(receive: Receiver; size: SIZE);
		BEGIN
			SELF.receive := receive;
			NEW(buffer, MAX(size, 1));
			byteOrder := ByteOrder.LittleEndian;
			Reset
		END InitReader;

		(** Drops what is buffered, and clears res and received. *)
		PROCEDURE Reset*;
		BEGIN
			Restart(0)
		END Reset;

		(** Whether SetPos may be called. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN FALSE
		END CanSetPos;

		(** Goes on reading at pos. Traps unless CanSetPos(). *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			HALT(301)
		END SetPos;

		(** The number of buffered bytes, after taking what the receiver has ready. *)
		PROCEDURE Available*(): SIZE;
		BEGIN
			IF CanReceive() THEN
				IF next = limit THEN
					MakeRoom(1)
				END;
				IF limit < LEN(buffer) THEN
					Receive(0)
				END
			END;
			RETURN limit - next
		END Available;

		(** Where the next byte comes from. *)
		PROCEDURE Pos*(): Position;
		BEGIN
			RETURN received - (limit - next)
		END Pos;

		(** Sets the order for RawChar16, RawChar32, UTF16Char and UTF32Char. *)
		PROCEDURE SetByteOrder*(order: ByteOrder);
		BEGIN
			byteOrder := order
		END SetByteOrder;

		(** Reads one byte, or gives 0X if there is none. *)
		PROCEDURE Char*(VAR x: CHAR);
		BEGIN
			x := Take()
		END Char;

		(** Like Char, as a function. *)
		PROCEDURE Get*(): CHAR;
		BEGIN
			RETURN Take()
		END Get;

		(** Like Get, but the byte stays to be read. *)
		PROCEDURE Peek*(): CHAR;
		BEGIN
			IF Sees(1) THEN
				RETURN buffer[next]
			END;
			RETURN 0X
		END Peek;

		(** Copies the next nofBytes bytes to data and leaves them to be read. Returns FALSE if there are fewer, or if
			they do not fit. *)
		PROCEDURE PeekBytes*(nofBytes: SIZE; VAR data: ARRAY OF CHAR): BOOLEAN;
		BEGIN
			IF (nofBytes > LEN(data)) OR ~Sees(nofBytes) THEN
				RETURN FALSE
			END;
			Chars.Move(buffer^, next, nofBytes, data, 0);
			RETURN TRUE
		END PeekBytes;

		(** The character that UTF8Char would read, or 0 if it would fail. *)
		PROCEDURE PeekUTF8Char*(): Char32;
		VAR ucs: Char32;
		BEGIN
			IF Sees(1) & Sees(Unicode.SequenceLength(buffer[next])) & UTF8Char(ucs) THEN
				DEC(next, Unicode.EncodedLength(ucs))
			END;
			RETURN ucs
		END PeekUTF8Char;

		(** Reads size bytes into x from ofs on, or as many as there are, with 0X in place of the others. len is their
			number. res becomes EOF only if there are none. *)
		PROCEDURE Bytes*(VAR x: ARRAY OF CHAR; ofs, size: SIZE; VAR len: SIZE);
		VAR done, count, i: SIZE;
		BEGIN
			done := 0;
			IF (size > 0) & More() THEN
				REPEAT
					count := MIN(size - done, limit - next);
					Chars.Move(buffer^, next, count, x, ofs + done);
					INC(next, count);
					INC(done, count)
				UNTIL (done = size) OR ~Sees(1)
			END;
			FOR i := ofs + done TO ofs + MIN(size, LEN(x) - ofs) - 1 DO
				x[i] := 0X
			END;
			len := done
		END Bytes;

		(** Drops n bytes. *)
		PROCEDURE SkipBytes*(n: Position);
		VAR count: SIZE;
		BEGIN
			WHILE (n > 0) & More() DO
				count := SIZE(MIN(n, limit - next));
				INC(next, count);
				DEC(n, count)
			END
		END SkipBytes;

		(** Reads a SIGNED8. *)
		PROCEDURE RawInt8*(VAR x: SIGNED8);
		BEGIN
			x := SIGNED8(Number(1, FALSE))
		END RawInt8;

		(** Reads a SIGNED16. *)
		PROCEDURE RawInt16*(VAR x: SIGNED16);
		BEGIN
			x := SIGNED16(Number(2, FALSE))
		END RawInt16;

		(** Reads a SIGNED32. *)
		PROCEDURE RawInt32*(VAR x: SIGNED32);
		BEGIN
			x := SIGNED32(Number(4, FALSE))
		END RawInt32;

		(** Reads a SIGNED64. *)
		PROCEDURE RawInt64*(VAR x: SIGNED64);
		BEGIN
			x := SIGNED64(Number(8, FALSE))
		END RawInt64;

		(** Reads an UNSIGNED8. *)
		PROCEDURE RawUInt8*(VAR x: UNSIGNED8);
		BEGIN
			x := UNSIGNED8(Number(1, FALSE))
		END RawUInt8;

		(** Reads an UNSIGNED16. *)
		PROCEDURE RawUInt16*(VAR x: UNSIGNED16);
		BEGIN
			x := UNSIGNED16(Number(2, FALSE))
		END RawUInt16;

		(** Reads an UNSIGNED32. *)
		PROCEDURE RawUInt32*(VAR x: UNSIGNED32);
		BEGIN
			x := UNSIGNED32(Number(4, FALSE))
		END RawUInt32;

		(** Reads an UNSIGNED64. *)
		PROCEDURE RawUInt64*(VAR x: UNSIGNED64);
		BEGIN
			x := Number(8, FALSE)
		END RawUInt64;

		(** Reads a SET8. *)
		PROCEDURE RawSet8*(VAR x: SET8);
		BEGIN
			x := SYSTEM.VAL(SET8, SIGNED8(Number(1, FALSE)))
		END RawSet8;

		(** Reads a SET16. *)
		PROCEDURE RawSet16*(VAR x: SET16);
		BEGIN
			x := SYSTEM.VAL(SET16, SIGNED16(Number(2, FALSE)))
		END RawSet16;

		(** Reads a SET32. *)
		PROCEDURE RawSet32*(VAR x: SET32);
		BEGIN
			x := SYSTEM.VAL(SET32, SIGNED32(Number(4, FALSE)))
		END RawSet32;

		(** Reads a SET64. *)
		PROCEDURE RawSet64*(VAR x: SET64);
		BEGIN
			x := SYSTEM.VAL(SET64, SIGNED64(Number(8, FALSE)))
		END RawSet64;

		(** Reads a FLOAT32. *)
		PROCEDURE RawFloat32*(VAR x: FLOAT32);
		BEGIN
			x := SYSTEM.VAL(FLOAT32, SIGNED32(Number(4, FALSE)))
		END RawFloat32;

		(** Reads a FLOAT64. *)
		PROCEDURE RawFloat64*(VAR x: FLOAT64);
		BEGIN
			x := SYSTEM.VAL(FLOAT64, SIGNED64(Number(8, FALSE)))
		END RawFloat64;

		(** The older name of RawInt8. *)
		PROCEDURE RawSInt*(VAR x: SIGNED8);
		BEGIN
			RawInt8(x)
		END RawSInt;

		(** The older name of RawInt16. *)
		PROCEDURE RawInt*(VAR x: SIGNED16);
		BEGIN
			RawInt16(x)
		END RawInt;

		(** The older name of RawInt32. *)
		PROCEDURE RawLInt*(VAR x: SIGNED32);
		BEGIN
			RawInt32(x)
		END RawLInt;

		(** The older name of RawInt64. *)
		PROCEDURE RawHInt*(VAR x: SIGNED64);
		BEGIN
			RawInt64(x)
		END RawHInt;

		(** The older name of RawFloat32. *)
		PROCEDURE RawReal*(VAR x: FLOAT32);
		BEGIN
			RawFloat32(x)
		END RawReal;

		(** The older name of RawFloat64. *)
		PROCEDURE RawLReal*(VAR x: FLOAT64);
		BEGIN
			RawFloat64(x)
		END RawLReal;

		(** Reads one byte. The result is not negative. *)
		PROCEDURE Net8*(): SIGNED32;
		BEGIN
			RETURN SIGNED32(Number(1, TRUE))
		END Net8;

		(** Like Net8, for an UNSIGNED8. *)
		PROCEDURE UNet8*(): UNSIGNED8;
		BEGIN
			RETURN UNSIGNED8(Number(1, TRUE))
		END UNet8;

		(** Reads 2 bytes, the most significant first. The result is not negative. *)
		PROCEDURE Net16*(): SIGNED32;
		BEGIN
			RETURN SIGNED32(Number(2, TRUE))
		END Net16;

		(** Like Net16, for an UNSIGNED16. *)
		PROCEDURE UNet16*(): UNSIGNED16;
		BEGIN
			RETURN UNSIGNED16(Number(2, TRUE))
		END UNet16;

		(** Reads 4 bytes, the most significant first. *)
		PROCEDURE Net32*(): SIGNED32;
		BEGIN
			RETURN SIGNED32(Number(4, TRUE))
		END Net32;

		(** Like Net32, for an UNSIGNED32. *)
		PROCEDURE UNet32*(): UNSIGNED32;
		BEGIN
			RETURN UNSIGNED32(Number(4, TRUE))
		END UNet32;

		(** Reads 8 bytes, the most significant first. *)
		PROCEDURE Net64*(): SIGNED64;
		BEGIN
			RETURN SIGNED64(Number(8, TRUE))
		END Net64;

		(** Like Net64, for an UNSIGNED64. *)
		PROCEDURE UNet64*(): UNSIGNED64;
		BEGIN
			RETURN Number(8, TRUE)
		END UNet64;

		(** Reads four bytes as the elements 0 to 31 of x. *)
		PROCEDURE RawSet*(VAR x: SET);
		BEGIN
			x := SYSTEM.VAL(SET, Number(4, FALSE))
		END RawSet;

		(** Reads one byte; any but 0 is TRUE. *)
		PROCEDURE RawBool*(VAR x: BOOLEAN);
		BEGIN
			x := Get() # 0X
		END RawBool;

		(** Reads past the next 0X, and keeps as much as fits in x. *)
		PROCEDURE RawString*(VAR x: ARRAY OF CHAR);
		VAR length: SIZE;
		BEGIN
			COPY("", x);
			WHILE Peek() # 0X DO
				Keep(x, length)
			END;
			SkipBytes(1)
		END RawString;

		(** Reads what Writer.RawNum wrote. *)
		PROCEDURE RawNum64*(VAR x: SIGNED64);
		VAR count: SIZE;
		BEGIN
			REPEAT
			UNTIL CompactNumbers.Decode(Get(), count, x)
		END RawNum64;

		(** Like RawNum64, for a SIGNED32. *)
		PROCEDURE RawNum32*(VAR x: SIGNED32);
		VAR wide: SIGNED64;
		BEGIN
			RawNum64(wide);
			x := SIGNED32(wide)
		END RawNum32;

		(** Like RawNum64, for a SIZE. *)
		PROCEDURE RawSize*(VAR x: SIZE);
		VAR wide: SIGNED64;
		BEGIN
			RawNum64(wide);
			x := SIZE(wide)
		END RawSize;

		(** The older name of RawNum32. *)
		PROCEDURE RawNum*(VAR x: SIGNED32);
		BEGIN
			RawNum32(x)
		END RawNum;

		(** The older name of RawNum64. *)
		PROCEDURE RawHNum*(VAR x: SIGNED64);
		BEGIN
			RawNum64(x)
		END RawHNum;

		(** Reads an integer with an optional minus sign. With hex, it is hexadecimal if it has a letter or ends
			with H. If there is no number or it is too large, x is 0 and res is FormatError. *)
		PROCEDURE Int32*(VAR x: SIGNED32; hex: BOOLEAN);
		BEGIN
			x := SIGNED32(Integer(hex, TRUE, MAX(UNSIGNED32)))
		END Int32;

		(** Like Int32, for a SIGNED64. *)
		PROCEDURE Int64*(VAR x: SIGNED64; hex: BOOLEAN);
		BEGIN
			x := SIGNED64(Integer(hex, TRUE, MAX(UNSIGNED64)))
		END Int64;

		(** Like Int32, for an UNSIGNED32. *)
		PROCEDURE UInt32*(VAR x: UNSIGNED32; hex: BOOLEAN);
		BEGIN
			x := UNSIGNED32(Integer(hex, FALSE, MAX(UNSIGNED32)))
		END UInt32;

		(** Like Int32, for an UNSIGNED64. *)
		PROCEDURE UInt64*(VAR x: UNSIGNED64; hex: BOOLEAN);
		BEGIN
			x := Integer(hex, FALSE, MAX(UNSIGNED64))
		END UInt64;

		(** Like Int32, for a SIZE. *)
		PROCEDURE Size*(VAR x: SIZE; hex: BOOLEAN);
		BEGIN
			x := SIZE(Integer(hex, TRUE, MAX(UNSIGNED64)))
		END Size;

		(** Like Int32, for an ADDRESS. *)
		PROCEDURE Address*(VAR x: ADDRESS; hex: BOOLEAN);
		BEGIN
			x := ADDRESS(Integer(hex, FALSE, MAX(UNSIGNED64)))
		END Address;

		(** The older name of Int32. *)
		PROCEDURE Int*(VAR x: SIGNED32; hex: BOOLEAN);
		BEGIN
			Int32(x, hex)
		END Int;

		(** The older name of Int64. *)
		PROCEDURE HInt*(VAR x: SIGNED64; hex: BOOLEAN);
		BEGIN
			Int64(x, hex)
		END HInt;

		(** Whether the line or the input ends here. The end of the input sets res to EOF. *)
		PROCEDURE EOLN*(): BOOLEAN;
		BEGIN
			RETURN ~More() OR (buffer[next] = LF) OR (buffer[next] = CR)
		END EOLN;

		(** Reads past the end of the line, and keeps as much of the line as fits in x. A last line that has no
			end is read too, and sets res to EOF. *)
		PROCEDURE Ln*(VAR x: ARRAY OF CHAR);
		BEGIN
			KeepUntil(LF, x);
			SkipLn
		END Ln;

		(** Like Ln, but EOT ends the line too. *)
		PROCEDURE LnEOT*(VAR x: ARRAY OF CHAR);
		BEGIN
			KeepUntil(EOT, x);
			IF ~Skip(EOT) THEN
				SkipLn
			END
		END LnEOT;

		(** Reads past the end of the line. *)
		PROCEDURE SkipLn*;
		BEGIN
			WHILE ~EOLN() DO
				INC(next)
			END;
			IGNORE Skip(CR);
			IGNORE Skip(LF)
		END SkipLn;

		(** Drops blanks and tabs. *)
		PROCEDURE SkipSpaces*;
		BEGIN
			WHILE Skip(" ") OR Skip(Tab) DO
			END
		END SkipSpaces;

		(** Drops blanks, tabs and the ends of lines. *)
		PROCEDURE SkipWhitespace*;
		BEGIN
			WHILE Chars.IsSpace(Peek()) DO
				INC(next)
			END
		END SkipWhitespace;

		(** Reads up to the next white space, and keeps as much as fits in token. *)
		PROCEDURE Token*(VAR token: ARRAY OF CHAR);
		VAR length: SIZE;
		BEGIN
			COPY("", token);
			WHILE More() & ~Chars.IsSpace(buffer[next]) DO
				Keep(token, length)
			END
		END Token;

		(** Reads what stands in single or double quotes on this line, or else a token. *)
		PROCEDURE String*(VAR string: ARRAY OF CHAR);
		VAR quote: CHAR;
		BEGIN
			quote := Peek();
			IF Skip('"') OR Skip("'") THEN
				KeepUntil(quote, string);
				IGNORE Skip(quote)
			ELSE
				Token(string)
			END
		END String;

		(** Skips white space and calls String. Returns FALSE if a 0X or the end of the input comes first. *)
		PROCEDURE GetString*(VAR string: ARRAY OF CHAR): BOOLEAN;
		VAR found: BOOLEAN;
		BEGIN
			found := StartItem();
			String(string);
			RETURN found & ((res = Ok) OR (res = EOF))
		END GetString;

		(** Skips white space and calls Int32. Returns whether there was a number. *)
		PROCEDURE GetInteger*(VAR integer: SIGNED32; isHexadecimal: BOOLEAN): BOOLEAN;
		BEGIN
			IGNORE StartItem();
			Int32(integer, isHexadecimal);
			RETURN res = Ok
		END GetInteger;

		(** Like GetInteger, for a SIZE. *)
		PROCEDURE GetSize*(VAR size: SIZE; isHexadecimal: BOOLEAN): BOOLEAN;
		BEGIN
			IGNORE StartItem();
			Size(size, isHexadecimal);
			RETURN res = Ok
		END GetSize;

		(** Skips white space and reads a real, such as 3, -0.5 or 1.5E+3. Returns whether there was one. *)
		PROCEDURE GetReal*(VAR real: FLOAT64): BOOLEAN;
		VAR scanner: RealText.Scanner;
		BEGIN
			IGNORE StartItem();
			WHILE RealText.Accept(scanner, Peek()) DO
				INC(next)
			END;
			IF ~RealText.Finish(scanner, FALSE, real) THEN
				Fail(FormatError)
			END;
			RETURN res = Ok
		END GetReal;

		(** Skips white space and reads one byte. Returns FALSE for a 0X and at the end of the input. *)
		PROCEDURE GetChar*(VAR ch: CHAR): BOOLEAN;
		VAR found: BOOLEAN;
		BEGIN
			found := StartItem();
			Char(ch);
			RETURN found
		END GetChar;

		(** Reads any two bytes in the byte order, or returns FALSE if there are fewer. *)
		PROCEDURE RawChar16*(VAR x: Char16): BOOLEAN;
		BEGIN
			IF ~Sees(2) THEN
				RETURN FALSE
			END;
			x := Char16(Number(2, byteOrder = ByteOrder.BigEndian));
			RETURN TRUE
		END RawChar16;

		(** Like RawChar16, for four bytes. *)
		PROCEDURE RawChar32*(VAR x: Char32): BOOLEAN;
		BEGIN
			IF ~Sees(4) THEN
				RETURN FALSE
			END;
			x := Char32(Number(4, byteOrder = ByteOrder.BigEndian));
			RETURN TRUE
		END RawChar32;

		(** Reads a character in UTF-8. If it is malformed, it reads nothing and returns FALSE, so that the caller can
			skip a byte and go on. If the input ends first, res also becomes Incomplete. *)
		PROCEDURE UTF8Char*(VAR ucs: Char32): BOOLEAN;
		VAR position: SIZE; code: Char32;
		BEGIN
			IF ~Needs(1) OR ~Needs(Unicode.SequenceLength(buffer[next])) THEN
				RETURN FALSE
			END;
			position := next;
			IF ~Unicode.Decode(buffer^, position, code) THEN
				RETURN FALSE
			END;
			next := position;
			ucs := code;
			RETURN TRUE
		END UTF8Char;

		(** Like UTF8Char, in UTF-16. *)
		PROCEDURE UTF16Char*(VAR ucs: Char32): BOOLEAN;
		VAR lead, trail: Char16;
		BEGIN
			IF ~(Needs(2) & RawChar16(lead)) THEN
				RETURN FALSE
			ELSIF (lead < Unicode.LeadSurrogate) OR (lead >= Unicode.TrailSurrogate) THEN
				RETURN Deliver(lead, 2, ucs)
			END;
			DEC(next, 2);
			IF ~(Needs(4) & RawChar16(lead) & RawChar16(trail)) THEN
				RETURN FALSE
			END;
			RETURN Deliver(Unicode.Pair(lead, trail), 4, ucs)
		END UTF16Char;

		(** Like UTF8Char, in UTF-32. *)
		PROCEDURE UTF32Char*(VAR ucs: Char32): BOOLEAN;
		VAR code: Char32;
		BEGIN
			RETURN Needs(4) & RawChar32(code) & Deliver(code, 4, ucs)
		END UTF32Char;

		PROCEDURE Restart(count: SIZE);
		BEGIN
			next := 0;
			limit := count;
			received := count;
			res := Ok
		END Restart;

		(* Reading goes on after input of the wrong form, but not after the end or a failure of the receiver. *)
		PROCEDURE HasStopped(): BOOLEAN;
		BEGIN
			RETURN (res # Ok) & (res # FormatError) & (res # Incomplete)
		END HasStopped;

		PROCEDURE CanReceive(): BOOLEAN;
		BEGIN
			RETURN (receive # NIL) & ~HasStopped()
		END CanReceive;

		(* Moves the unread bytes to the front of a buffer that can hold count. *)
		PROCEDURE MakeRoom(count: SIZE);
		VAR old: Chars.String;
		BEGIN
			old := buffer;
			IF count > LEN(buffer) THEN
				NEW(buffer, count)
			END;
			Chars.Move(old^, next, limit - next, buffer^, 0);
			DEC(limit, next);
			next := 0
		END MakeRoom;

		(* Asks the receiver for at least min more bytes. The end of the input is for the caller to report. *)
		PROCEDURE Receive(min: SIZE);
		VAR length: SIZE; status: INTEGER;
		BEGIN
			receive(buffer^, limit, LEN(buffer) - limit, min, length, status);
			INC(limit, length);
			INC(received, length);
			IF (status # Ok) & (status # EOF) & ((min = 0) OR (length < min)) THEN
				res := status
			END
		END Receive;

		(* Whether count bytes are buffered or can be. *)
		PROCEDURE Sees(count: SIZE): BOOLEAN;
		BEGIN
			RETURN (limit - next >= count) OR Refill(count)
		END Sees;

		PROCEDURE Refill(count: SIZE): BOOLEAN;
		BEGIN
			IF CanReceive() THEN
				MakeRoom(count);
				Receive(count - limit)
			END;
			RETURN limit - next >= count
		END Refill;

		(* Sees(1) for a read, which has gone past the end if there is no byte. *)
		PROCEDURE More(): BOOLEAN;
		BEGIN
			IF Sees(1) THEN
				RETURN TRUE
			ELSIF ~HasStopped() THEN
				res := EOF
			END;
			RETURN FALSE
		END More;

		(* Sees for the bytes of one Unicode character. *)
		PROCEDURE Needs(count: SIZE): BOOLEAN;
		BEGIN
			IF Sees(count) THEN
				RETURN TRUE
			END;
			Fail(Incomplete);
			RETURN FALSE
		END Needs;

		PROCEDURE Fail(cause: INTEGER);
		BEGIN
			IF res = Ok THEN
				res := cause
			END
		END Fail;

		PROCEDURE Take(): CHAR;
		BEGIN
			IF More() THEN
				INC(next);
				RETURN buffer[next - 1]
			END;
			RETURN 0X
		END Take;

		PROCEDURE Skip(ch: CHAR): BOOLEAN;
		BEGIN
			IF Sees(1) & (buffer[next] = ch) THEN
				INC(next);
				RETURN TRUE
			END;
			RETURN FALSE
		END Skip;

		(* Gives code as ucs if it is a character, and otherwise puts back the count bytes that it was read from. *)
		PROCEDURE Deliver(code: Char32; count: SIZE; VAR ucs: Char32): BOOLEAN;
		BEGIN
			IF Unicode.IsScalar(code) THEN
				ucs := code
			ELSE
				DEC(next, count)
			END;
			RETURN Unicode.IsScalar(code)
		END Deliver;

		(* Moves the next byte to the end of text, which has the given length, or drops it if text is full. *)
		PROCEDURE Keep(VAR text: ARRAY OF CHAR; VAR length: SIZE);
		BEGIN
			IF length < LEN(text) - 1 THEN
				text[length] := buffer[next];
				INC(length);
				text[length] := 0X
			END;
			INC(next)
		END Keep;

		PROCEDURE KeepUntil(stop: CHAR; VAR text: ARRAY OF CHAR);
		VAR length: SIZE;
		BEGIN
			COPY("", text);
			WHILE ~EOLN() & (buffer[next] # stop) DO
				Keep(text, length)
			END
		END KeepUntil;

		PROCEDURE Number(count: SIZE; bigEndian: BOOLEAN): UNSIGNED64;
		VAR x: UNSIGNED64; i: SIZE;
		BEGIN
			x := 0;
			FOR i := 0 TO count - 1 DO
				INC(x, SHL(UNSIGNED64(ORD(Take())), 8 * Significance(i, count, bigEndian)))
			END;
			RETURN x
		END Number;

		(* Forgets that the item before was of the wrong kind, and tells whether another follows. *)
		PROCEDURE StartItem(): BOOLEAN;
		BEGIN
			IF res = FormatError THEN
				res := Ok
			END;
			SkipWhitespace;
			RETURN Peek() # 0X
		END StartItem;

		(* The bits of an integer whose unsigned type goes up to max. *)
		PROCEDURE Integer(hex, signed: BOOLEAN; max: UNSIGNED64): UNSIGNED64;
		VAR numeral: IntegerScanning.Numeral; bits: UNSIGNED64;
		BEGIN
			numeral.negative := signed & Skip("-");
			WHILE IntegerScanning.Accept(numeral, Peek(), hex) DO
				INC(next)
			END;
			IF ~IntegerScanning.Finish(numeral, signed, max, bits) THEN
				Fail(FormatError)
			END;
			RETURN bits
		END Integer;
	END Reader;

	(** A reader of a string in memory. *)
	StringReader* = OBJECT (Reader)
		(** Makes room for size bytes. Set and SetRaw make more when they need it. *)
		PROCEDURE &InitStringReader*(size: SIZE);
		BEGIN
			InitReader(NIL, size)
		END InitStringReader;

		(** TRUE. *)
		PROCEDURE CanSetPos*(): BOOLEAN;
		BEGIN
			RETURN TRUE
		END CanSetPos;

		(** Goes on reading at pos, or at the end if that comes first, and clears res. *)
		PROCEDURE SetPos*(pos: Position);
		BEGIN
			next := SIZE(MAX(0, MIN(pos, limit)));
			res := Ok
		END SetPos;

		(** Starts again, on a copy of the string s. *)
		PROCEDURE Set*(CONST s: ARRAY OF CHAR);
		BEGIN
			SetRaw(s, 0, Chars.Length(s))
		END Set;

		(** Starts again, on a copy of len bytes of s from ofs on. *)
		PROCEDURE SetRaw*(CONST s: ARRAY OF CHAR; ofs, len: SIZE);
		BEGIN
			len := MAX(0, MIN(len, LEN(s) - ofs));
			IF len > LEN(buffer) THEN
				NEW(buffer, len)
			END;
			Chars.Move(s, ofs, len, buffer^, 0);
			Restart(len)
		END SetRaw;
	END StringReader;

	(** A string that grows as it is written to. *)
	Buffer* = OBJECT
	VAR
		data: Chars.String;
		length: SIZE;
		writer: Writer;

		(** Starts empty, with room for initialSize bytes. *)
		PROCEDURE &Init*(initialSize: SIZE);
		BEGIN
			NEW(data, MAX(initialSize, 16));
			length := 0
		END Init;

		(** Adds len bytes from ofs on; a Sender. *)
		PROCEDURE Add*(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
		VAR larger: Chars.String;
		BEGIN
			IF length + len >= LEN(data) THEN
				NEW(larger, 2 * (length + len));
				Chars.Move(data^, 0, length, larger^, 0);
				data := larger
			END;
			Chars.Put(buf, ofs, len, data^, length);
			INC(length, len);
			res := Ok
		END Add;

		(** Drops the last n bytes. *)
		PROCEDURE Shorten*(n: SIZE);
		BEGIN
			length := MAX(0, GetLength() - MAX(n, 0));
			data[length] := 0X
		END Shorten;

		(** Drops the contents. *)
		PROCEDURE Clear*;
		BEGIN
			Shorten(MAX(SIZE))
		END Clear;

		(** The writer that adds to this buffer. It needs no Update. *)
		PROCEDURE GetWriter*(): Writer;
		BEGIN
			IF writer = NIL THEN
				NEW(writer, Add, 256)
			END;
			RETURN writer
		END GetWriter;

		(** A new reader of the present contents. *)
		PROCEDURE GetReader*(): StringReader;
		VAR reader: StringReader;
		BEGIN
			NEW(reader, GetLength());
			reader.SetRaw(data^, 0, length);
			RETURN reader
		END GetReader;

		(** The number of bytes in the buffer. *)
		PROCEDURE GetLength*(): SIZE;
		BEGIN
			IF writer # NIL THEN
				writer.Update
			END;
			RETURN length
		END GetLength;

		(** The contents and a 0X. Later changes to the buffer may show in the result. *)
		PROCEDURE GetString*(): Chars.String;
		BEGIN
			IGNORE GetLength();
			RETURN data
		END GetString;

		(** A copy of the contents, and a 0X. *)
		PROCEDURE GetStringCopy*(): Chars.String;
		VAR copy: Chars.String;
		BEGIN
			NEW(copy, GetLength() + 1);
			Chars.Move(data^, 0, length, copy^, 0);
			RETURN copy
		END GetStringCopy;

		(** Writes the contents to out. *)
		PROCEDURE Write*(out: Writer);
		BEGIN
			IGNORE GetLength();
			out.Bytes(data^, 0, length)
		END Write;
	END Buffer;

VAR
	plainChar: ADDRESS; (* the code of Writer.Char itself *)

	(** Makes a writer of the default size. Call its Update when you have written everything. *)
	PROCEDURE OpenWriter*(VAR b: Writer; send: Sender);
	BEGIN
		NEW(b, send, DefaultWriterSize)
	END OpenWriter;

	(** Makes a reader of the default size. *)
	PROCEDURE OpenReader*(VAR b: Reader; receive: Receiver);
	BEGIN
		NEW(b, receive, DefaultReaderSize)
	END OpenReader;

	(** Makes a writer that keeps up to size bytes. *)
	PROCEDURE OpenStringWriter*(VAR b: StringWriter; size: SIZE);
	BEGIN
		NEW(b, size)
	END OpenStringWriter;

	(** Makes a reader of a copy of string. *)
	PROCEDURE OpenStringReader*(VAR b: StringReader; CONST string: ARRAY OF CHAR);
	BEGIN
		NEW(b, Chars.Length(string));
		b.Set(string)
	END OpenStringReader;

	(** Writes all that is left in r to w, unless w fails first. It does not call Update. *)
	PROCEDURE Copy*(r: Reader; w: Writer);
	BEGIN
		WHILE (w.res = Ok) & r.More() DO
			w.Bytes(r.buffer^, r.next, r.limit - r.next);
			r.next := r.limit
		END
	END Copy;

	(* A delegate starts with the address of its code. *)
	PROCEDURE CodeOfChar(writer: Writer): ADDRESS;
	VAR method: PROCEDURE {DELEGATE} (x: CHAR); code: ADDRESS;
	BEGIN
		method := writer.Char;
		SYSTEM.GET(ADDRESSOF(method), code);
		RETURN code
	END CodeOfChar;

	(* Which byte of a number of count bytes, from the least significant up, stands at index. *)
	PROCEDURE Significance(index, count: SIZE; bigEndian: BOOLEAN): SIZE;
	BEGIN
		IF bigEndian THEN
			RETURN count - 1 - index
		END;
		RETURN index
	END Significance;

	PROCEDURE Refuse(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
	BEGIN
		res := StringFull
	END Refuse;

BEGIN
	plainChar := CodeOfChar(NEW Writer(Refuse, 0))
END Streams.
