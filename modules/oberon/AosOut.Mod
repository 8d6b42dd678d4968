(*$ dialect 2004 *)
(** Bluebottle's log, which here is standard output. It is KernelLog with the types of 2004. *)
MODULE AosOut;

IMPORT KernelLog;

	(** Writes len bytes from ofs on; an AosIO.Sender. res is 0 or an errno. *)
	PROCEDURE Send*(VAR buf: ARRAY OF CHAR; ofs, len: LONGINT; propagate: BOOLEAN; VAR res: LONGINT);
	BEGIN
		KernelLog.Send(buf, ofs, len, propagate, res)
	END Send;

	(** Writes s, up to its first 0X. *)
	PROCEDURE String*(s: ARRAY OF CHAR);
	BEGIN
		KernelLog.String(s)
	END String;

	(** Ends the line with a line feed. *)
	PROCEDURE Ln*;
	BEGIN
		KernelLog.Ln
	END Ln;

	(** Writes one character. *)
	PROCEDURE Char*(c: CHAR);
	BEGIN
		KernelLog.Char(c)
	END Char;

	(** Writes x at the right of a field of at least w characters. *)
	PROCEDURE Int*(x, w: LONGINT);
	BEGIN
		KernelLog.Int(x, w)
	END Int;

	(** Like Int, in units of K, M or G if x is a multiple of one, and then suffix. *)
	PROCEDURE IntSuffix*(x, w: LONGINT; suffix: ARRAY OF CHAR);
	BEGIN
		KernelLog.IntSuffix(x, w, suffix)
	END IntSuffix;

	(** Writes eight hexadecimal digits of x, or two if w is negative, in a field of at least ABS(w) characters. *)
	PROCEDURE Hex*(x, w: LONGINT);
	BEGIN
		IF w < 0 THEN
			Digits(x, 2, -w)
		ELSE
			Digits(x, 8, w)
		END
	END Hex;

	(** Writes the 16 hexadecimal digits of x in a field of at least w characters. *)
	PROCEDURE HIntHex*(x: HUGEINT; w: LONGINT);
	BEGIN
		Digits(x, 16, w)
	END HIntHex;

	(** Writes a dump of memory: on each line an address, then 16 bytes in hexadecimal and as text. *)
	PROCEDURE Memory*(adr: ADDRESS; size: LONGINT);
	BEGIN
		KernelLog.Memory(adr, size)
	END Memory;

	(** Like Memory, for len bytes of buf from ofs on. *)
	PROCEDURE Buffer*(VAR buf: ARRAY OF CHAR; ofs, len: LONGINT);
	BEGIN
		KernelLog.Buffer(buf, ofs, len)
	END Buffer;

	(** Writes n bits of x as ones and zeros, ending with bit ofs. *)
	PROCEDURE Bits*(x: SET; ofs, n: LONGINT);
	BEGIN
		KernelLog.Bits(x, ofs, n)
	END Bits;

	(** Starts a line that no other activity's output gets into. It appears at Exit. *)
	PROCEDURE Enter*;
	BEGIN
		KernelLog.Enter
	END Enter;

	(** Ends the line that Enter started. *)
	PROCEDURE Exit*;
	BEGIN
		KernelLog.Exit
	END Exit;

	PROCEDURE Digits(x: HUGEINT; count, width: LONGINT);
	BEGIN
		WHILE width > count DO
			Char(" ");
			DEC(width)
		END;
		KernelLog.Hex(x, -count)
	END Digits;

END AosOut.
