(*$ dialect 2019 *)
(** Standard output for the modules whose interfaces have no result codes: a write that fails traps. *)
MODULE Console;

IMPORT Runtime, Chars, ErrorNumbers;

	(** Writes one character. *)
	PROCEDURE Char*(ch: CHAR);
	BEGIN
		Check(Runtime.WriteChar(Runtime.Output, ch))
	END Char;

	(** Writes count bytes from offset on, in one piece. *)
	PROCEDURE Bytes*(CONST bytes: ARRAY OF CHAR; offset, count: SIZE);
	BEGIN
		Check(Runtime.Write(Runtime.Output, Chars.Span(bytes, offset, count), count))
	END Bytes;

	(** Writes text at the right of a field of at least width characters. *)
	PROCEDURE Field*(CONST text: ARRAY OF CHAR; width: SIZE);
	VAR length: SIZE;
	BEGIN
		length := Chars.Length(text);
		IF width > length THEN
			Padded(text, length, width)
		ELSE
			Bytes(text, 0, length)
		END
	END Field;

	(** Writes what the calling activity has held back since Runtime.HoldOutput. *)
	PROCEDURE Release*;
	BEGIN
		Check(Runtime.ReleaseOutput())
	END Release;

	(** Hands what has been written to the system. *)
	PROCEDURE Flush*;
	BEGIN
		Check(Runtime.Flush(Runtime.Output))
	END Flush;

	(* A field of any usual width goes out in one piece, so that no other activity writes into it. *)
	PROCEDURE Padded(CONST text: ARRAY OF CHAR; length, width: SIZE);
	VAR field: ARRAY 96 OF CHAR; i: SIZE;
	BEGIN
		WHILE width > MAX(length, LEN(field)) DO
			Char(" ");
			DEC(width)
		END;
		IF width = length THEN
			Bytes(text, 0, length)
		ELSE
			FOR i := 0 TO width - length - 1 DO
				field[i] := " "
			END;
			Chars.Move(text, 0, length, field, width - length);
			Bytes(field, 0, width)
		END
	END Padded;

	PROCEDURE Check(error: SIGNED32);
	BEGIN
		ErrorNumbers.Check(error, "write to", "standard output")
	END Check;

END Console.
