(*$ dialect 2019 *)
(** Non-blocking sockets, under TCP and UDP. An operation that cannot go on parks its activity on the runtime's
	poller. Results are 0 or an errno: EBADF once the socket is closed, and ETIMEDOUT when the time is up.

	Any activity may close a socket that others are using. The descriptor stays open until the last of them has
	left, so that none can meet a new socket with the same number. *)
MODULE Sockets;

IMPORT Runtime, ErrorNumbers, Finalization, SocketAddresses, IP;

CONST
	Stream* = 1; (** The kind of socket for TCP. *)
	Datagram* = 2; (** The kind of socket for UDP. *)
	Forever* = Runtime.Forever; (** A deadline that never comes. *)
	LastPort* = 65535; (** The highest port. *)

	NonBlockingAndCloseOnExec = 80800H;
	NoSignal = 4000H;
	WholeLength = 20H;
	OutputOnly = 1;
	BothWays = 2;
	BytesReadable = 541BH;
	PollInput = 1;
	PollPeerClosed = 2000H;
	LongestBacklog = 65535;
	OpenFilesLimit = 7;

	SocketLevel = 1;
	ReuseAddress = 2;
	Broadcast = 6;
	KeepAlive = 9;
	Linger = 13;
	TcpLevel = 6;
	NoDelay = 1;
	Ip6Level = 41;
	Ip6Only = 26;

TYPE
	Closer = OBJECT (Finalization.Guard)
		PROCEDURE Finalize*(object: ANY);
		BEGIN
			object(Socket).Close(FALSE)
		END Finalize;
	END Closer;

	(** One socket. It is closed when it becomes unreachable. *)
	Socket* = OBJECT
	VAR
		descriptor, family: SIGNED32;
		users: SIZE;
		closed: BOOLEAN;
		closer: Closer;

		PROCEDURE &Init(descriptor, family: SIGNED32);
		BEGIN
			SELF.descriptor := descriptor;
			SELF.family := family;
			NEW(closer);
			Finalization.Watch(closer, SELF)
		END Init;

		(** Gives the local address and port, unless the socket is closed. *)
		PROCEDURE GetLocal*(VAR adr: IP.Adr; VAR port: UNSIGNED32);
		VAR raw: SocketAddresses.Raw; size: SIGNED32;
		BEGIN
			size := LEN(raw);
			IF Enter() & (Leave(Outcome(getsockname(descriptor, raw, size))) = 0) THEN
				SocketAddresses.Decode(raw, adr, port)
			END
		END GetLocal;

		(** Starts to take connections. *)
		PROCEDURE Listen*(): SIGNED32;
		BEGIN
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			RETURN Leave(Outcome(listen(descriptor, LongestBacklog)))
		END Listen;

		(** Waits for a connection. *)
		PROCEDURE Accept*(VAR client: Socket; VAR adr: IP.Adr; VAR port: UNSIGNED32; deadline: SIGNED64): SIGNED32;
		VAR raw: SocketAddresses.Raw; size, accepted, error: SIGNED32;
		BEGIN
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			REPEAT
				size := LEN(raw);
				accepted := accept4(descriptor, raw, size, NonBlockingAndCloseOnExec);
				error := Outcome(accepted)
			UNTIL (error # ErrorNumbers.ECONNABORTED) & ~Retry(error, Runtime.Readable, deadline);
			IF error = 0 THEN
				NEW(client, accepted, family);
				SocketAddresses.Decode(raw, adr, port)
			END;
			RETURN Leave(error)
		END Accept;

		(** Connects, and waits until that has succeeded or failed. *)
		PROCEDURE Connect*(CONST adr: IP.Adr; port: UNSIGNED32; deadline: SIGNED64): SIGNED32;
		VAR raw: SocketAddresses.Raw; error: SIGNED32;
		BEGIN
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			raw := SocketAddresses.Encode(adr, port, family);
			REPEAT
				(* Asked again, Linux tells how the attempt stands. *)
				error := Outcome(connect(descriptor, raw, LEN(raw)));
				IF (error = ErrorNumbers.EINPROGRESS) OR (error = ErrorNumbers.EALREADY) THEN
					error := ErrorNumbers.EAGAIN
				END
			UNTIL ~Retry(error, Runtime.Writable, deadline);
			RETURN Leave(error)
		END Connect;

		(** Sends all count bytes on a connection. *)
		PROCEDURE Send*(data: ADDRESS; count: SIZE; deadline: SIGNED64): SIGNED32;
		VAR sent: SIZE; error: SIGNED32;
		BEGIN
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			WHILE (count > 0) & ((error = 0) OR Retry(error, Runtime.Writable, deadline)) DO
				sent := send(descriptor, data, count, NoSignal);
				error := Outcome(sent);
				IF error = 0 THEN
					INC(data, sent);
					DEC(count, sent)
				END
			END;
			RETURN Leave(error)
		END Send;

		(** Waits for bytes on a connection, and takes up to size. count is 0 if the peer will send no more. *)
		PROCEDURE Receive*(data: ADDRESS; size: SIZE; VAR count: SIZE; deadline: SIGNED64): SIGNED32;
		VAR raw: SocketAddresses.Raw;
		BEGIN
			RETURN Take(data, size, 0, count, raw, deadline)
		END Receive;

		(** Sends one datagram. *)
		PROCEDURE SendTo*(CONST adr: IP.Adr; port: UNSIGNED32; data: ADDRESS; count: SIZE): SIGNED32;
		VAR raw: SocketAddresses.Raw; error: SIGNED32;
		BEGIN
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			raw := SocketAddresses.Encode(adr, port, family);
			REPEAT
				error := Outcome(sendto(descriptor, data, count, NoSignal, raw, LEN(raw)))
			UNTIL ~Retry(error, Runtime.Writable, Forever);
			RETURN Leave(error)
		END SendTo;

		(** Waits for a datagram, and takes up to size bytes of it. count is its whole length. *)
		PROCEDURE ReceiveFrom*(VAR adr: IP.Adr; VAR port: UNSIGNED32; data: ADDRESS; size: SIZE; VAR count: SIZE; deadline: SIGNED64): SIGNED32;
		VAR raw: SocketAddresses.Raw; error: SIGNED32;
		BEGIN
			error := Take(data, size, WholeLength, count, raw, deadline);
			IF error = 0 THEN
				SocketAddresses.Decode(raw, adr, port)
			END;
			RETURN error
		END ReceiveFrom;

		(** Whether a Receive or an Accept would not have to wait. *)
		PROCEDURE IsReadable*(): BOOLEAN;
		BEGIN
			RETURN Poll(PollInput)
		END IsReadable;

		(** Whether the peer will send no more, and all that it did send has been received. *)
		PROCEDURE HasEnded*(): BOOLEAN;
		BEGIN
			RETURN Poll(PollPeerClosed) & (Available() = 0)
		END HasEnded;

		(** The bytes that have arrived on a connection and wait to be received. *)
		PROCEDURE Available*(): SIGNED32;
		VAR count: SIGNED32;
		BEGIN
			IF Enter() THEN
				IGNORE Leave(ioctl(descriptor, BytesReadable, count))
			END;
			RETURN count
		END Available;

		(** Chooses whether TCP may hold small segments back to join them. *)
		PROCEDURE SetDelay*(on: BOOLEAN);
		BEGIN
			SetOption(TcpLevel, NoDelay, ~on)
		END SetDelay;

		(** Chooses whether TCP probes an idle connection. *)
		PROCEDURE SetKeepAlive*(on: BOOLEAN);
		BEGIN
			SetOption(SocketLevel, KeepAlive, on)
		END SetKeepAlive;

		(** Tells the peer that nothing more will be sent. *)
		PROCEDURE CloseOutput*;
		BEGIN
			IF Enter() THEN
				IGNORE Leave(shutdown(descriptor, OutputOnly))
			END
		END CloseOutput;

		(** Closes the socket and wakes those who wait for it. With abort, a connection is reset. *)
		PROCEDURE Close*(abort: BOOLEAN);
		BEGIN
			IF abort THEN
				SetOption(SocketLevel, Linger, TRUE)
			END;
			BEGIN {EXCLUSIVE}
				IF ~closed THEN
					closed := TRUE;
					closer.target := NIL;
					IF users = 0 THEN
						IGNORE Runtime.CloseDescriptor(descriptor)
					ELSE
						IGNORE shutdown(descriptor, BothWays)
					END
				END
			END
		END Close;

		PROCEDURE Take(data: ADDRESS; size: SIZE; flags: SIGNED32; VAR count: SIZE; VAR raw: SocketAddresses.Raw; deadline: SIGNED64): SIGNED32;
		VAR rawSize, error: SIGNED32;
		BEGIN
			count := 0;
			IF ~Enter() THEN
				RETURN ErrorNumbers.EBADF
			END;
			REPEAT
				rawSize := LEN(raw);
				count := recvfrom(descriptor, data, size, flags, raw, rawSize);
				error := Outcome(count)
			UNTIL ~Retry(error, Runtime.Readable, deadline);
			IF (count <= 0) & closed THEN
				error := ErrorNumbers.EBADF
			END;
			count := MAX(count, 0);
			RETURN Leave(error)
		END Take;

		PROCEDURE Poll(events: SIGNED32): BOOLEAN;
		VAR request: ARRAY 2 OF SIGNED32;
		BEGIN
			request[0] := descriptor;
			request[1] := events;
			RETURN Enter() & (Leave(poll(request, 1, 0)) > 0)
		END Poll;

		(* The second word serves Linger, whose time of 0 makes closing a reset. *)
		PROCEDURE SetOption(level, option: SIGNED32; on: BOOLEAN);
		VAR value: ARRAY 2 OF SIGNED32;
		BEGIN
			IF on THEN
				value[0] := 1
			END;
			IF Enter() THEN
				IGNORE Leave(setsockopt(descriptor, level, option, value, 8))
			END
		END SetOption;

		PROCEDURE Outcome(result: SIGNED64): SIGNED32;
		BEGIN
			IF (result < 0) & closed THEN
				RETURN ErrorNumbers.EBADF
			END;
			RETURN ErrorNumbers.Of(result)
		END Outcome;

		(* If error says that the call came too early, waits for a better time. Otherwise error is the last word. *)
		PROCEDURE Retry(VAR error: SIGNED32; direction: SIGNED32; deadline: SIGNED64): BOOLEAN;
		VAR timeout: SIGNED64;
		BEGIN
			IF error # ErrorNumbers.EAGAIN THEN
				RETURN error = ErrorNumbers.EINTR
			END;
			timeout := Forever;
			IF deadline # Forever THEN
				timeout := MAX(deadline - Runtime.Now(), 0)
			END;
			error := Runtime.TimedOut;
			IF timeout # 0 THEN
				error := Runtime.WaitForDescriptor(descriptor, direction, timeout)
			END;
			IF closed THEN
				error := ErrorNumbers.EBADF
			ELSIF error = Runtime.TimedOut THEN
				error := ErrorNumbers.ETIMEDOUT
			END;
			RETURN error = Runtime.Ready
		END Retry;

		PROCEDURE Enter(): BOOLEAN;
		BEGIN {EXCLUSIVE}
			IF ~closed THEN
				INC(users)
			END;
			RETURN ~closed
		END Enter;

		(* Ends what Enter began, and passes result on. *)
		PROCEDURE Leave(result: SIGNED32): SIGNED32;
		BEGIN {EXCLUSIVE}
			DEC(users);
			IF closed & (users = 0) THEN
				IGNORE Runtime.CloseDescriptor(descriptor)
			END;
			RETURN result
		END Leave;
	END Socket;

	PROCEDURE {C} socket(family, kind, protocol: SIGNED32): SIGNED32 EXTERN "socket";
	PROCEDURE {C} bind(descriptor: SIGNED32; CONST address: SocketAddresses.Raw; size: SIGNED32): SIGNED32 EXTERN "bind";
	PROCEDURE {C} listen(descriptor, backlog: SIGNED32): SIGNED32 EXTERN "listen";
	PROCEDURE {C} accept4(descriptor: SIGNED32; VAR address: SocketAddresses.Raw; VAR size: SIGNED32; flags: SIGNED32): SIGNED32 EXTERN "accept4";
	PROCEDURE {C} connect(descriptor: SIGNED32; CONST address: SocketAddresses.Raw; size: SIGNED32): SIGNED32 EXTERN "connect";
	PROCEDURE {C} getsockname(descriptor: SIGNED32; VAR address: SocketAddresses.Raw; VAR size: SIGNED32): SIGNED32 EXTERN "getsockname";
	PROCEDURE {C} setsockopt(descriptor, level, option: SIGNED32; CONST value: ARRAY OF SIGNED32; size: SIGNED32): SIGNED32 EXTERN "setsockopt";
	PROCEDURE {C} send(descriptor: SIGNED32; data: ADDRESS; count: SIZE; flags: SIGNED32): SIZE EXTERN "send";
	PROCEDURE {C} sendto(descriptor: SIGNED32; data: ADDRESS; count: SIZE; flags: SIGNED32; CONST address: SocketAddresses.Raw; size: SIGNED32): SIZE EXTERN "sendto";
	PROCEDURE {C} recvfrom(descriptor: SIGNED32; data: ADDRESS; count: SIZE; flags: SIGNED32; VAR address: SocketAddresses.Raw; VAR size: SIGNED32): SIZE EXTERN "recvfrom";
	PROCEDURE {C} shutdown(descriptor, direction: SIGNED32): SIGNED32 EXTERN "shutdown";
	PROCEDURE {C} poll(VAR requests: ARRAY OF SIGNED32; count: SIZE; timeout: SIGNED32): SIGNED32 EXTERN "poll";
	PROCEDURE {C} ioctl(descriptor: SIGNED32; request: SIZE; VAR result: SIGNED32): SIGNED32 EXTERN "ioctl";
	PROCEDURE {C} getrlimit(resource: SIGNED32; VAR limits: ARRAY OF SIGNED64): SIGNED32 EXTERN "getrlimit";
	PROCEDURE {C} setrlimit(resource: SIGNED32; CONST limits: ARRAY OF SIGNED64): SIGNED32 EXTERN "setrlimit";

	(** Makes a socket that can reach addresses like adr. For IP.NilAdr that is both kinds, where the machine has IPv6. *)
	PROCEDURE Create*(kind: SIGNED32; CONST adr: IP.Adr; VAR result: Socket): SIGNED32;
	VAR family, descriptor: SIGNED32;
	BEGIN
		family := SocketAddresses.FamilyOf(adr);
		descriptor := socket(family, kind + NonBlockingAndCloseOnExec, 0);
		IF (descriptor < 0) & (adr.usedProtocol # IP.IPv6) THEN
			family := SocketAddresses.FamilyV4;
			descriptor := socket(family, kind + NonBlockingAndCloseOnExec, 0)
		END;
		IF descriptor < 0 THEN
			RETURN Runtime.Errno()
		END;
		NEW(result, descriptor, family);
		IF family = SocketAddresses.FamilyV6 THEN
			result.SetOption(Ip6Level, Ip6Only, FALSE)
		END;
		IF kind = Stream THEN
			result.SetOption(SocketLevel, ReuseAddress, TRUE);
			result.SetDelay(FALSE)
		ELSE
			result.SetOption(SocketLevel, Broadcast, TRUE)
		END;
		RETURN 0
	END Create;

	(** Gives a new socket its local address and port. Port 0 means any that is free. *)
	PROCEDURE Bind*(new: Socket; CONST adr: IP.Adr; port: UNSIGNED32): SIGNED32;
	VAR raw: SocketAddresses.Raw;
	BEGIN
		IF port > LastPort THEN
			RETURN ErrorNumbers.EINVAL
		END;
		raw := SocketAddresses.Encode(adr, port, new.family);
		RETURN ErrorNumbers.Of(bind(new.descriptor, raw, LEN(raw)))
	END Bind;

	(** The moment that lies a number of milliseconds ahead, or Forever if that is negative. *)
	PROCEDURE Deadline*(milliseconds: SIGNED32): SIGNED64;
	BEGIN
		IF milliseconds < 0 THEN
			RETURN Forever
		END;
		RETURN Runtime.Now() + SIGNED64(milliseconds) * 1000000
	END Deadline;

	(* The usual soft limit of 1024 descriptors exists for select, which nothing here uses. *)
	PROCEDURE RaiseDescriptorLimit;
	VAR limits: ARRAY 2 OF SIGNED64;
	BEGIN
		IF getrlimit(OpenFilesLimit, limits) = 0 THEN
			limits[0] := limits[1];
			IGNORE setrlimit(OpenFilesLimit, limits)
		END
	END RaiseDescriptorLimit;

BEGIN
	RaiseDescriptorLimit
END Sockets.
