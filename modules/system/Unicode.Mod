(*$ dialect 2019 *)
(** Code points, and UTF-8 as RFC 3629 defines it, for Streams and UTF8Strings. *)
MODULE Unicode;

IMPORT Chars;

CONST
	(** The last code point. *)
	Last* = 10FFFFH;
	(** The first of the surrogates that start a UTF-16 pair. *)
	LeadSurrogate* = 0D800H;
	(** The first of the surrogates that end a UTF-16 pair. *)
	TrailSurrogate* = 0DC00H;
	(** The last surrogate. *)
	LastSurrogate* = 0DFFFH;

	(** Whether code is a code point and not a surrogate. *)
	PROCEDURE IsScalar*(code: UNSIGNED32): BOOLEAN;
	BEGIN
		RETURN (code < LeadSurrogate) OR (code > LastSurrogate) & (code <= Last)
	END IsScalar;

	(** The code point of a lead surrogate and what follows it, or lead itself if that is no trail surrogate. *)
	PROCEDURE Pair*(lead, trail: UNSIGNED32): UNSIGNED32;
	BEGIN
		IF (trail < TrailSurrogate) OR (trail > LastSurrogate) THEN
			RETURN lead
		END;
		RETURN 10000H + lead MOD 1024 * 1024 + trail MOD 1024
	END Pair;

	(** Whether byte can only be the second, third or fourth of a sequence. *)
	PROCEDURE IsContinuation*(byte: CHAR): BOOLEAN;
	BEGIN
		RETURN ORD(byte) DIV 64 = 2
	END IsContinuation;

	(** The length of a sequence that starts with lead, or 0 if none does. *)
	PROCEDURE SequenceLength*(lead: CHAR): SIZE;
	BEGIN
		CASE lead OF
		| 0X..7FX: RETURN 1
		| 0C2X..0DFX: RETURN 2
		| 0E0X..0EFX: RETURN 3
		| 0F0X..0F4X: RETURN 4
		ELSE RETURN 0
		END
	END SequenceLength;

	(** The length of the sequence for code, or 0 if it has none. *)
	PROCEDURE EncodedLength*(code: UNSIGNED32): SIZE;
	BEGIN
		IF ~IsScalar(code) THEN
			RETURN 0
		ELSIF code < 80H THEN
			RETURN 1
		ELSIF code < 800H THEN
			RETURN 2
		ELSIF code < 10000H THEN
			RETURN 3
		END;
		RETURN 4
	END EncodedLength;

	(** Puts the EncodedLength(code) bytes of a scalar at position. *)
	PROCEDURE Encode*(code: UNSIGNED32; VAR bytes: ARRAY OF CHAR; position: SIZE);
	VAR i: SIZE; rest, marker: SIGNED32;
	BEGIN
		rest := SIGNED32(code);
		marker := 80H;
		FOR i := EncodedLength(code) - 1 TO 1 BY -1 DO
			bytes[position + i] := CHR(80H + rest MOD 64);
			rest := rest DIV 64;
			marker := 80H + marker DIV 2
		END;
		IF code >= 80H THEN
			INC(rest, marker)
		END;
		bytes[position] := CHR(rest)
	END Encode;

	(** Decodes the sequence at position and moves past it. If it is malformed, returns FALSE with position at
		the first byte that does not belong, or after a complete sequence that is overlong or not a scalar. *)
	PROCEDURE Decode*(CONST bytes: ARRAY OF CHAR; VAR position: SIZE; VAR code: UNSIGNED32): BOOLEAN;
	VAR length, i: SIZE; value: SIGNED32;
	BEGIN
		length := SequenceLength(Chars.At(bytes, position));
		IF (length = 0) OR (position >= LEN(bytes)) THEN
			RETURN FALSE
		END;
		value := ORD(bytes[position]);
		INC(position);
		IF length > 1 THEN
			value := value MOD SHR(SIGNED32(80H), length)
		END;
		FOR i := 2 TO length DO
			IF ~IsContinuation(Chars.At(bytes, position)) THEN
				RETURN FALSE
			END;
			value := value * 64 + ORD(bytes[position]) MOD 64;
			INC(position)
		END;
		code := UNSIGNED32(value);
		RETURN EncodedLength(code) = length
	END Decode;

END Unicode.
