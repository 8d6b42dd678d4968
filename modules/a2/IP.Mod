(*$ dialect 2019 *)
(** IPv4 and IPv6 addresses. *)
MODULE IP;

IMPORT Chars;

CONST
	Ok* = 0; (** The operation succeeded. *)
	IPv4* = 4; (** The protocol of an address of 32 bits. *)
	IPv6* = 6; (** The protocol of an address of 128 bits. *)

	NoProtocol = -1;
	FamilyV4 = 2;
	FamilyV6 = 10;

TYPE
	(** An address of either kind. *)
	Adr* = RECORD
		ipv4Adr*: UNSIGNED32; (** For IPv4: a.b.c.d with a in the highest byte. *)
		ipv6Adr*: ARRAY 16 OF CHAR; (** For IPv6: the bytes in network order. *)
		usedProtocol*: SIGNED32; (** IPv4, IPv6 or neither. *)
		data*: SIGNED32 (** For a prefix: its length in bits. *)
	END;

	Packet* = Chars.String; (** Bytes on the heap. *)
	Name* = ARRAY 128 OF CHAR; (** Room for a name or an address as text. *)

	(** This machine's end of a connection. *)
	Interface* = OBJECT
	VAR
		localAdr-: Adr; (** Its address. *)
		protocol-: SIGNED32; (** IPv4 or IPv6. *)

		(** Stands for the interface with the address addr. *)
		PROCEDURE &Init*(addr: Adr);
		BEGIN
			localAdr := addr;
			protocol := addr.usedProtocol
		END Init;
	END Interface;

VAR
	NilAdr*: Adr; (** No address. To listen here is to listen on every address. *)
	Nil4Adr*: Adr; (** 0.0.0.0 *)
	Nil6Adr*: Adr; (** :: *)
	preferredProtocol*: SIGNED32; (** The kind that DNS gives for a host that has both; at first IPv4. *)

	PROCEDURE {C} Parse(family: SIGNED32; CONST text: ARRAY OF CHAR; VAR bytes: ARRAY OF CHAR): SIGNED32 EXTERN "inet_pton";
	PROCEDURE {C} Print(family: SIGNED32; CONST bytes: ARRAY OF CHAR; VAR text: ARRAY OF CHAR; size: SIGNED32): ADDRESS EXTERN "inet_ntop";

	(** Whether adr is NilAdr, Nil4Adr or Nil6Adr. *)
	PROCEDURE IsNilAdr*(adr: Adr): BOOLEAN;
	BEGIN
		RETURN (ByteCount(adr.usedProtocol) = 0) OR AdrsEqual(adr, Nil4Adr) OR AdrsEqual(adr, Nil6Adr)
	END IsNilAdr;

	(** Whether two addresses are of one kind and the same. *)
	PROCEDURE AdrsEqual*(adr1, adr2: Adr): BOOLEAN;
	BEGIN
		adr2.data := 128;
		RETURN MatchPrefix(adr1, adr2)
	END AdrsEqual;

	(** Whether adr is of the kind of prefix, and starts with its first prefix.data bits. *)
	PROCEDURE MatchPrefix*(adr: Adr; prefix: Adr): BOOLEAN;
	VAR left, right: ARRAY 16 OF CHAR; unused, i: SIGNED32;
	BEGIN
		AdrToArray(adr, left, 0, FALSE);
		AdrToArray(prefix, right, 0, FALSE);
		FOR i := 0 TO 15 DO
			unused := MAX(0, MIN(8 * (i + 1) - prefix.data, 8));
			IF SHR(SIGNED32(ORD(left[i])), unused) # SHR(SIGNED32(ORD(right[i])), unused) THEN
				RETURN FALSE
			END
		END;
		RETURN ByteCount(adr.usedProtocol) = ByteCount(prefix.usedProtocol)
	END MatchPrefix;

	(** The address that a string such as "127.0.0.1" or "::1" spells, or NilAdr. *)
	PROCEDURE StrToAdr*(ipString: ARRAY OF CHAR): Adr;
	VAR text: Chars.String; bytes: ARRAY 16 OF CHAR;
	BEGIN
		text := Chars.Copy(ipString);
		IF Parse(FamilyV4, text^, bytes) = 1 THEN
			RETURN ArrayToAdr(bytes, 0, IPv4, FALSE)
		ELSIF Parse(FamilyV6, text^, bytes) = 1 THEN
			RETURN ArrayToAdr(bytes, 0, IPv6, FALSE)
		END;
		RETURN NilAdr
	END StrToAdr;

	(** The inverse of StrToAdr. NilAdr gives the empty string. *)
	PROCEDURE AdrToStr*(adr: Adr; VAR string: ARRAY OF CHAR);
	VAR bytes: ARRAY 16 OF CHAR; text: Name;
	BEGIN
		AdrToArray(adr, bytes, 0, FALSE);
		IF adr.usedProtocol = IPv4 THEN
			IGNORE Print(FamilyV4, bytes, text, LEN(text))
		ELSIF adr.usedProtocol = IPv6 THEN
			IGNORE Print(FamilyV6, bytes, text, LEN(text))
		END;
		COPY(text, string)
	END AdrToStr;

	(** The address in the 4 or 16 bytes from ofs on. They are in network order unless LSBfirst is TRUE. *)
	PROCEDURE ArrayToAdr*(CONST arr: ARRAY OF CHAR; ofs, protocol: SIGNED32; LSBfirst: BOOLEAN): Adr;
	VAR adr: Adr; byte: CHAR; i: SIGNED32;
	BEGIN
		adr.usedProtocol := protocol;
		FOR i := 0 TO ByteCount(protocol) - 1 DO
			byte := arr[ofs + Place(i, protocol, LSBfirst)];
			IF protocol = IPv4 THEN
				adr.ipv4Adr := adr.ipv4Adr * 256 + UNSIGNED32(ORD(byte))
			ELSE
				adr.ipv6Adr[i] := byte
			END
		END;
		RETURN adr
	END ArrayToAdr;

	(** The inverse of ArrayToAdr. *)
	PROCEDURE AdrToArray*(adr: Adr; VAR arr: ARRAY OF CHAR; ofs: SIGNED32; LSBfirst: BOOLEAN);
	VAR i: SIGNED32;
	BEGIN
		FOR i := 0 TO ByteCount(adr.usedProtocol) - 1 DO
			IF adr.usedProtocol = IPv4 THEN
				adr.ipv6Adr[i] := CHR(SIGNED32(SHR(adr.ipv4Adr, 24 - 8 * i) MOD 256))
			END;
			arr[ofs + Place(i, adr.usedProtocol, LSBfirst)] := adr.ipv6Adr[i]
		END
	END AdrToArray;

	PROCEDURE ByteCount(protocol: SIGNED32): SIGNED32;
	BEGIN
		CASE protocol OF
		| IPv4: RETURN 4
		| IPv6: RETURN 16
		ELSE RETURN 0
		END
	END ByteCount;

	PROCEDURE Place(index, protocol: SIGNED32; reversed: BOOLEAN): SIGNED32;
	BEGIN
		IF reversed THEN
			RETURN ByteCount(protocol) - 1 - index
		END;
		RETURN index
	END Place;

BEGIN
	NilAdr.usedProtocol := NoProtocol;
	Nil4Adr.usedProtocol := IPv4;
	Nil6Adr.usedProtocol := IPv6;
	preferredProtocol := IPv4
END IP.
