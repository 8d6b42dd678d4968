(*$ dialect 2019 *)
(** IP addresses and ports as C's struct sockaddr_in and sockaddr_in6 hold them. *)
MODULE SocketAddresses;

IMPORT IP;

CONST
	FamilyV4* = 2; (** C's AF_INET. *)
	FamilyV6* = 10; (** C's AF_INET6. *)

	AddressOffsetV4 = 4;
	AddressOffsetV6 = 8;
	(* Where an IPv4 address lies within the IPv6 address that stands for it. *)
	MappedOffset = AddressOffsetV6 + 12;

TYPE
	(** Either structure. C accepts the larger size for both. *)
	Raw* = ARRAY 28 OF CHAR;

VAR
	mappedPrefix: IP.Adr;

	(** The family of the sockets that can reach adr. *)
	PROCEDURE FamilyOf*(CONST adr: IP.Adr): SIGNED32;
	BEGIN
		IF adr.usedProtocol = IP.IPv4 THEN
			RETURN FamilyV4
		END;
		RETURN FamilyV6
	END FamilyOf;

	(** The structure for a socket of the given family. IP.NilAdr means every address. *)
	PROCEDURE Encode*(CONST adr: IP.Adr; port: UNSIGNED32; family: SIGNED32): Raw;
	VAR raw: Raw;
	BEGIN
		raw[0] := CHR(family);
		raw[2] := CHR(SIGNED32(port DIV 256));
		raw[3] := CHR(SIGNED32(port MOD 256));
		IF adr.usedProtocol = IP.IPv6 THEN
			raw[0] := CHR(FamilyV6);
			IP.AdrToArray(adr, raw, AddressOffsetV6, FALSE)
		ELSIF family = FamilyV4 THEN
			IP.AdrToArray(adr, raw, AddressOffsetV4, FALSE)
		ELSIF adr.usedProtocol = IP.IPv4 THEN
			IP.AdrToArray(mappedPrefix, raw, AddressOffsetV6, FALSE);
			IP.AdrToArray(adr, raw, MappedOffset, FALSE)
		END;
		RETURN raw
	END Encode;

	(** The inverse of Encode. *)
	PROCEDURE Decode*(CONST raw: Raw; VAR adr: IP.Adr; VAR port: UNSIGNED32);
	BEGIN
		port := UNSIGNED32(ORD(raw[2])) * 256 + UNSIGNED32(ORD(raw[3]));
		IF ORD(raw[0]) = FamilyV4 THEN
			adr := IP.ArrayToAdr(raw, AddressOffsetV4, IP.IPv4, FALSE)
		ELSE
			adr := IP.ArrayToAdr(raw, AddressOffsetV6, IP.IPv6, FALSE);
			IF IP.MatchPrefix(adr, mappedPrefix) THEN
				adr := IP.ArrayToAdr(raw, MappedOffset, IP.IPv4, FALSE)
			END
		END
	END Decode;

BEGIN
	mappedPrefix := IP.StrToAdr("::ffff:0:0");
	mappedPrefix.data := 96
END SocketAddresses.
