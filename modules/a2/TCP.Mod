(*$ dialect 2019 *)
(** TCP connections over IPv4 and IPv6. Waiting suspends the calling activity alone, and holds no thread. *)
MODULE TCP;

IMPORT Runtime, Chars, ErrorNumbers, Sockets, IP, Streams;

CONST
	NilPort* = 0; (** No port, or any that is free. *)

	Ok* = 0; (** The operation succeeded. *)
	ConnectionRefused* = 3701; (** Nobody listens there. *)
	ConnectionReset* = 3702; (** The peer has gone. *)
	WrongInterface* = 3703; (** The address is not one of this machine's. *)
	TimedOut* = 3704; (** The time ran out. *)
	NotConnected* = 3705; (** The connection is closed, or was never open. *)
	NoInterface* = 3706; (** There is no route to the address. *)
	InterfaceClosed* = 3707; (** The network is down. *)
	PortInUse* = 3708; (** The port is taken, or this program may not use it. *)
	NoResources* = 3709; (** The program or the system has too many sockets. *)

	Closed* = 0; (** A state: one side has closed the connection. *)
	Listen* = 1; (** A state: it waits for clients. *)
	Established* = 2; (** A state: it is connected. *)
	Unused* = 4; (** A state: it has not been opened. *)
	NumStates* = 4; (** The number of states. *)

	OpenStates* = {Listen, Established}; (** The states after a successful Open. *)
	ClosedStates* = {Unused, Closed}; (** The other states. *)
	HalfClosedStates* = ClosedStates; (** The same as ClosedStates. *)
	FinStates* = ClosedStates; (** The same as ClosedStates. *)

	StatePollInterval = 5000000;

TYPE
	(* Makes senders take turns. It is an object of its own because an extension of Connection may send while it
		holds the connection's monitor. *)
	Outlet = OBJECT
		PROCEDURE Send(socket: Sockets.Socket; data: ADDRESS; count: SIZE; timeout: SIGNED32): SIGNED32;
		BEGIN {EXCLUSIVE}
			RETURN socket.Send(data, count, Sockets.Deadline(timeout))
		END Send;
	END Outlet;

	(** A connection or a listener. Many activities may send while another receives, and any may close it.
		One that becomes unreachable is closed. *)
	Connection* = OBJECT (Streams.Connection)
	VAR
		int-: IP.Interface; (** The local address, once it is open. *)
		lport-: UNSIGNED32; (** The local port. *)
		fip-: IP.Adr; (** The peer's address. *)
		fport-: UNSIGNED32; (** The peer's port. *)
		state*: SIGNED8; (** What the last operation found. *)
		socket: Sockets.Socket;
		outlet := NEW Outlet(): Outlet;
		timeout: SIGNED32;

		(** Starts in the state Unused. *)
		PROCEDURE &Init*;
		BEGIN
			state := Unused;
			fip := IP.NilAdr;
			timeout := -1
		END Init;

		(** Connects from port lport to port fport of fip, and waits for the outcome. If fport is NilPort, it listens at
			lport instead: on every address if fip is IP.NilAdr, and otherwise on fip alone. *)
		PROCEDURE Open*(lport: UNSIGNED32; fip: IP.Adr; fport: UNSIGNED32; VAR res: INTEGER);
		VAR error: SIGNED32;
		BEGIN
			Close;
			error := Sockets.Create(Sockets.Stream, fip, socket);
			IF error = 0 THEN
				IF fport = NilPort THEN
					error := StartListening(fip, lport)
				ELSE
					error := Connect(lport, fip, fport)
				END
			END;
			IF error = 0 THEN
				FindLocalEnd
			ELSE
				Close
			END;
			res := CodeOf(error)
		END Open;

		(** Waits for a client of this listener, or until it is closed. Unless res is Ok, client is NIL. *)
		PROCEDURE Accept*(VAR client: Connection; VAR res: INTEGER);
		VAR accepted: Sockets.Socket; adr: IP.Adr; port: UNSIGNED32;
		BEGIN
			client := NIL;
			res := NotConnected;
			IF state = Listen THEN
				res := CodeOf(socket.Accept(accepted, adr, port, Sockets.Deadline(timeout)))
			END;
			IF res = Ok THEN
				NEW(client);
				client.socket := accepted;
				client.FindLocalEnd;
				client.fip := adr;
				client.fport := port;
				client.state := Established
			END
		END Accept;

		(** Whether a client waits for this listener's Accept. *)
		PROCEDURE Requested*(): BOOLEAN;
		BEGIN
			RETURN (state = Listen) & socket.IsReadable()
		END Requested;

		(** Sends len bytes from ofs on in one piece, waiting as long as the peer does not take them; a Streams.Sender. *)
		PROCEDURE Send*(CONST data: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
		BEGIN
			res := NotConnected;
			IF HasPeer() THEN
				res := Note(outlet.Send(socket, Chars.Span(data, ofs, len), len, timeout))
			END
		END Send;

		(** Waits for min bytes and takes up to size; a Streams.Receiver. res is Streams.EOF if the peer has closed first. *)
		PROCEDURE Receive*(VAR data: ARRAY OF CHAR; ofs, size, min: SIZE; VAR len: SIZE; VAR res: INTEGER);
		VAR count: SIZE; deadline: SIGNED64;
		BEGIN
			len := 0;
			res := Ok;
			IF ~HasPeer() THEN
				res := NotConnected
			ELSIF (size > 0) & ((min > 0) OR socket.IsReadable()) THEN
				deadline := Sockets.Deadline(timeout);
				REPEAT
					res := Note(socket.Receive(Chars.Span(data, ofs + len, size - len), size - len, count, deadline));
					INC(len, count);
					IF (res = Ok) & (count = 0) THEN
						state := Closed;
						res := Streams.EOF
					END
				UNTIL (res # Ok) OR (len >= MIN(min, size))
			END
		END Receive;

		(** The bytes that Receive could take without waiting. *)
		PROCEDURE Available*(): SIGNED32;
		BEGIN
			IF HasPeer() THEN
				RETURN socket.Available()
			END;
			RETURN 0
		END Available;

		(** Limits each later Open, Accept, Send and Receive to ms milliseconds, after which it fails with TimedOut.
			A negative number, as at first, means no limit. *)
		PROCEDURE SetTimeout*(ms: SIGNED32);
		BEGIN
			timeout := ms
		END SetTimeout;

		(** Chooses whether small pieces may wait to be sent together. At first they do not. *)
		PROCEDURE DelaySend*(enable: BOOLEAN);
		BEGIN
			IF socket # NIL THEN
				socket.SetDelay(enable)
			END
		END DelaySend;

		(** Chooses whether an idle connection is probed. At first it is not. *)
		PROCEDURE KeepAlive*(enable: BOOLEAN);
		BEGIN
			IF socket # NIL THEN
				socket.SetKeepAlive(enable)
			END
		END KeepAlive;

		(** The state, which becomes Closed once the peer has closed and all it sent has been received. *)
		PROCEDURE State*(): SIGNED32;
		BEGIN
			IF (state = Established) & socket.HasEnded() THEN
				state := Closed
			END;
			RETURN state
		END State;

		(** Waits until the state is in good, or fails once it is in bad or after ms milliseconds; -1 means no limit. *)
		PROCEDURE AwaitState*(good, bad: SET; ms: SIGNED32; VAR res: INTEGER);
		VAR deadline: SIGNED64;
		BEGIN
			deadline := Sockets.Deadline(ms);
			WHILE ~(State() IN good + bad) & ((ms < 0) OR (Runtime.Now() < deadline)) DO
				Runtime.Sleep(StatePollInterval)
			END;
			IF state IN good THEN
				res := Ok
			ELSIF state IN bad THEN
				res := NotConnected
			ELSE
				res := TimedOut
			END
		END AwaitState;

		(** Tells the peer that nothing more will be sent. Receiving goes on. *)
		PROCEDURE CloseOutput*;
		BEGIN
			IF HasPeer() THEN
				socket.CloseOutput
			END
		END CloseOutput;

		(** Closes the connection. What was sent is still delivered. Activities that wait for it get NotConnected. *)
		PROCEDURE Close*;
		BEGIN
			Finish(FALSE)
		END Close;

		(** Like Close, but drops what has not been delivered and resets the connection. *)
		PROCEDURE Discard*;
		BEGIN
			Finish(TRUE)
		END Discard;

		PROCEDURE Finish(abort: BOOLEAN);
		BEGIN
			IF socket # NIL THEN
				state := Closed;
				socket.Close(abort)
			END
		END Finish;

		PROCEDURE StartListening(CONST adr: IP.Adr; port: UNSIGNED32): SIGNED32;
		VAR error: SIGNED32;
		BEGIN
			error := Sockets.Bind(socket, adr, port);
			IF error = 0 THEN
				error := socket.Listen()
			END;
			IF error = 0 THEN
				state := Listen
			END;
			RETURN error
		END StartListening;

		PROCEDURE Connect(localPort: UNSIGNED32; CONST adr: IP.Adr; port: UNSIGNED32): SIGNED32;
		VAR error: SIGNED32;
		BEGIN
			IF IP.IsNilAdr(adr) OR (port > Sockets.LastPort) THEN
				RETURN ErrorNumbers.EHOSTUNREACH
			ELSIF localPort # NilPort THEN
				error := Sockets.Bind(socket, IP.NilAdr, localPort)
			END;
			IF error = 0 THEN
				error := socket.Connect(adr, port, Sockets.Deadline(timeout))
			END;
			IF error = 0 THEN
				fip := adr;
				fport := port;
				state := Established
			END;
			RETURN error
		END Connect;

		PROCEDURE FindLocalEnd;
		VAR adr: IP.Adr;
		BEGIN
			socket.GetLocal(adr, lport);
			NEW(int, adr)
		END FindLocalEnd;

		PROCEDURE HasPeer(): BOOLEAN;
		BEGIN
			RETURN fport # NilPort
		END HasPeer;

		PROCEDURE Note(error: SIGNED32): INTEGER;
		BEGIN
			IF (error # 0) & (error # ErrorNumbers.ETIMEDOUT) THEN
				state := Closed
			END;
			RETURN CodeOf(error)
		END Note;
	END Connection;

	PROCEDURE CodeOf(error: SIGNED32): INTEGER;
	BEGIN
		CASE error OF
		| 0: RETURN Ok
		| ErrorNumbers.ECONNREFUSED: RETURN ConnectionRefused
		| ErrorNumbers.ECONNRESET, ErrorNumbers.EPIPE: RETURN ConnectionReset
		| ErrorNumbers.EADDRNOTAVAIL: RETURN WrongInterface
		| ErrorNumbers.ETIMEDOUT: RETURN TimedOut
		| ErrorNumbers.ENETUNREACH, ErrorNumbers.EHOSTUNREACH: RETURN NoInterface
		| ErrorNumbers.ENETDOWN: RETURN InterfaceClosed
		| ErrorNumbers.EADDRINUSE, ErrorNumbers.EACCES: RETURN PortInUse
		| ErrorNumbers.EMFILE, ErrorNumbers.ENFILE: RETURN NoResources
		ELSE RETURN NotConnected
		END
	END CodeOf;

END TCP.
