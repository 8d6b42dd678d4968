(*$ dialect 2019 *)
(** Host names, through the system's resolver. A look-up stalls no other activity. *)
MODULE DNS;

IMPORT SYSTEM, Chars, SocketAddresses, IP;

CONST
	Ok* = 0; (** The operation succeeded. *)
	NotFound* = 3601; (** The resolver knows no answer. *)
	BadName* = 3602; (** The name or the address is malformed. *)

	LongestName = 254;
	StreamSockets = 1;
	NameRequired = 8;

TYPE
	Name* = ARRAY 128 OF CHAR; (** Room for a usual name. *)

	(* C's struct addrinfo *)
	Answer = POINTER {UNSAFE, UNTRACED} TO AnswerData;
	AnswerData = RECORD
		flags, family, kind, protocol, addressSize: SIGNED32;
		address, canonicalName, next: ADDRESS
	END;

VAR
	domain*: Name; (** What follows the first dot in this machine's name. *)

	PROCEDURE {C} getaddrinfo(CONST name: ARRAY OF CHAR; service: ADDRESS; CONST hints: AnswerData; VAR first: ADDRESS): SIGNED32 EXTERN "getaddrinfo";
	PROCEDURE {C} freeaddrinfo(first: ADDRESS) EXTERN "freeaddrinfo";
	PROCEDURE {C} getnameinfo(CONST address: SocketAddresses.Raw; size: SIGNED32; VAR name: ARRAY OF CHAR; nameSize: SIGNED32; service: ADDRESS; serviceSize, flags: SIGNED32): SIGNED32 EXTERN "getnameinfo";
	PROCEDURE {C} gethostname(VAR name: ARRAY OF CHAR; size: SIZE): SIGNED32 EXTERN "gethostname";

	(** Gives an address of a host, of IP.preferredProtocol if it has one. hostname may also spell an address. *)
	PROCEDURE HostByName*(CONST hostname: ARRAY OF CHAR; VAR addr: IP.Adr; VAR res: INTEGER);
	VAR hints: AnswerData; first: ADDRESS;
	BEGIN
		addr := IP.StrToAdr(hostname);
		hints.kind := StreamSockets;
		IF ~IP.AdrsEqual(addr, IP.NilAdr) THEN
			res := Ok
		ELSIF ~IsWellFormed(hostname) THEN
			res := BadName
		ELSIF getaddrinfo(Chars.Copy(hostname)^, 0, hints, first) # 0 THEN
			res := NotFound
		ELSE
			addr := Preferred(first);
			freeaddrinfo(first);
			res := Ok
		END
	END HostByName;

	(** Gives the name of the host at addr. Unless res is Ok, it gives the address as text. *)
	PROCEDURE HostByNumber*(addr: IP.Adr; VAR hostname: ARRAY OF CHAR; VAR res: INTEGER);
	VAR raw: SocketAddresses.Raw; name: ARRAY LongestName + 1 OF CHAR;
	BEGIN
		IP.AdrToStr(addr, hostname);
		raw := SocketAddresses.Encode(addr, 0, SocketAddresses.FamilyOf(addr));
		IF IP.IsNilAdr(addr) THEN
			res := BadName
		ELSIF getnameinfo(raw, LEN(raw), name, LEN(name), 0, 0, NameRequired) # 0 THEN
			res := NotFound
		ELSE
			COPY(name, hostname);
			res := Ok
		END
	END HostByNumber;

	(** Gives this machine's name. *)
	PROCEDURE GetHostName*(VAR name: ARRAY OF CHAR; VAR res: INTEGER);
	VAR own: ARRAY LongestName + 1 OF CHAR;
	BEGIN
		res := Ok;
		IF gethostname(own, LEN(own)) # 0 THEN
			res := NotFound
		END;
		COPY(own, name)
	END GetHostName;

	PROCEDURE IsWellFormed(CONST name: ARRAY OF CHAR): BOOLEAN;
	VAR i: SIZE;
	BEGIN
		FOR i := 0 TO Chars.Length(name) - 1 DO
			IF (name[i] <= " ") OR (name[i] = ".") & ((i = 0) OR (name[i - 1] = ".")) THEN
				RETURN FALSE
			END
		END;
		RETURN (Chars.Length(name) > 0) & (Chars.Length(name) <= LongestName)
	END IsWellFormed;

	PROCEDURE Preferred(next: ADDRESS): IP.Adr;
	VAR answer: Answer; raw: SocketAddresses.Raw; best, adr: IP.Adr; port: UNSIGNED32;
	BEGIN
		best := IP.NilAdr;
		WHILE (next # 0) & (best.usedProtocol # IP.preferredProtocol) DO
			answer := next;
			SYSTEM.MOVE(answer.address, ADDRESSOF(raw[0]), MIN(answer.addressSize, LEN(raw)));
			SocketAddresses.Decode(raw, adr, port);
			IF IP.IsNilAdr(best) OR (adr.usedProtocol = IP.preferredProtocol) THEN
				best := adr
			END;
			next := answer.next
		END;
		RETURN best
	END Preferred;

	PROCEDURE FindDomain;
	VAR name, host: Name; res: INTEGER;
	BEGIN
		GetHostName(name, res);
		Chars.Divide(name, Chars.Find(name, 0, "."), host, domain)
	END FindDomain;

BEGIN
	FindDomain
END DNS.
