(*$ dialect 2019 *)
(** Oberon's compact form of an integer: seven bits to a byte, the lowest first, with the top bit set in all
	bytes but the last. *)
MODULE CompactNumbers;

TYPE
	(** Room for any number. *)
	Bytes* = ARRAY 10 OF CHAR;

	(** Puts x into bytes, and returns how many it takes. *)
	PROCEDURE Encode*(x: SIGNED64; VAR bytes: Bytes): SIZE;
	VAR count: SIZE;
	BEGIN
		WHILE (x < -64) OR (x >= 64) DO
			bytes[count] := CHR(128 + x MOD 128);
			x := x DIV 128;
			INC(count)
		END;
		bytes[count] := CHR(x MOD 128);
		RETURN count + 1
	END Encode;

	(** Adds the next byte to x, and tells whether it was the last. count must be 0 before the first. *)
	PROCEDURE Decode*(byte: CHAR; VAR count: SIZE; VAR x: SIGNED64): BOOLEAN;
	VAR bits: SIGNED64;
	BEGIN
		IF count = 0 THEN
			x := 0
		END;
		bits := ORD(byte) MOD 128;
		IF (byte < 80X) & (bits >= 64) THEN
			DEC(bits, 128)
		END;
		IF count < 10 THEN
			INC(x, SHL(bits, 7 * count))
		END;
		INC(count);
		RETURN byte < 80X
	END Decode;

END CompactNumbers.
