(*$ dialect 2019 *)
(* Bit work on unsigned integers: CRC-32, Adler-32 and a rotating hash of a buffer. *)
MODULE Checksums;

IMPORT Inputs, Out;

CONST Size = 100000; Rounds = 600;

VAR table: ARRAY 256 OF UNSIGNED32;

PROCEDURE Xor(a, b: UNSIGNED32): UNSIGNED32;
BEGIN
	RETURN UNSIGNED32(SET32(a) / SET32(b))
END Xor;

PROCEDURE MakeTable;
VAR i, bit: INTEGER; crc: UNSIGNED32;
BEGIN
	FOR i := 0 TO 255 DO
		crc := UNSIGNED32(i);
		FOR bit := 1 TO 8 DO
			IF ODD(crc) THEN crc := Xor(SHR(crc, 1), UNSIGNED32(0EDB88320H)) ELSE crc := SHR(crc, 1) END
		END;
		table[i] := crc
	END
END MakeTable;

PROCEDURE Crc(CONST data: ARRAY OF UNSIGNED8): UNSIGNED32;
VAR i: SIZE; crc: UNSIGNED32;
BEGIN
	crc := MAX(UNSIGNED32);
	FOR i := 0 TO LEN(data) - 1 DO crc := Xor(table[Xor(crc, data[i]) MOD 256], SHR(crc, 8)) END;
	RETURN MAX(UNSIGNED32) - crc
END Crc;

PROCEDURE Adler(CONST data: ARRAY OF UNSIGNED8): UNSIGNED32;
VAR i: SIZE; low, high: UNSIGNED32;
BEGIN
	low := 1; high := 0;
	FOR i := 0 TO LEN(data) - 1 DO low := (low + data[i]) MOD 65521; high := (high + low) MOD 65521 END;
	RETURN SHL(high, 16) + low
END Adler;

PROCEDURE Hash(CONST data: ARRAY OF UNSIGNED8): UNSIGNED32;
VAR i: SIZE; hash, word: UNSIGNED32;
BEGIN
	hash := 0;
	FOR i := 0 TO LEN(data) - 4 BY 4 DO
		word := data[i] + SHL(UNSIGNED32(data[i + 1]), 8) + SHL(UNSIGNED32(data[i + 2]), 16)
			+ SHL(UNSIGNED32(data[i + 3]), 24);
		hash := ROL(Xor(hash, ROL(word * 1540483477, 15)), 13) * 5 + 1
	END;
	RETURN hash
END Hash;

PROCEDURE Run;
VAR data: POINTER TO ARRAY OF UNSIGNED8; i: INTEGER; sum: UNSIGNED32;
BEGIN
	NEW(data, Size);
	FOR i := 0 TO Size - 1 DO data[i] := UNSIGNED8(Inputs.Below(256)) END;
	sum := 0;
	FOR i := 1 TO Rounds DO
		sum := sum + Crc(data^) + Adler(data^) + Hash(data^);
		data[i] := UNSIGNED8(sum)
	END;
	Out.Int(sum, 0); Out.Ln
END Run;

BEGIN
	MakeTable;
	Run
END Checksums.
