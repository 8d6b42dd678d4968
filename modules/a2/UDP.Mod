(*$ dialect 2019 *)
(** UDP datagrams over IPv4 and IPv6. Waiting suspends the calling activity alone, and holds no thread. *)
MODULE UDP;

IMPORT Chars, ErrorNumbers, Sockets, IP;

CONST
	NilPort* = 0; (** Any port that is free. *)

	Ok* = 0; (** The operation succeeded. *)
	PortInUse* = 3501; (** The port is taken, or this program may not use it. *)
	Timeout* = 3502; (** No datagram came in time. *)
	BufferOverflow* = 3503; (** The datagram is too long for the buffer, or for the network. *)
	NoInterface* = 3504; (** The address is invalid, or there is no route to it. *)
	Closed* = 3505; (** The socket is closed. *)
	Error* = 9999; (** The operation failed for another reason. *)

TYPE
	(** One port. Many activities may use it at once. One that becomes unreachable is closed. *)
	Socket* = OBJECT
	VAR
		lport-: UNSIGNED32; (** The local port. *)
		socket: Sockets.Socket;

		(** Takes the port lport on every address, or on the one that address spells, such as "127.0.0.1". *)
		PROCEDURE &Open*(lport: UNSIGNED32; VAR res: INTEGER; address := "": ARRAY OF CHAR);
		VAR adr: IP.Adr; error: SIGNED32;
		BEGIN
			Close;
			adr := IP.StrToAdr(address);
			IF (address # "") & IP.AdrsEqual(adr, IP.NilAdr) THEN
				error := ErrorNumbers.EADDRNOTAVAIL
			ELSE
				error := Sockets.Create(Sockets.Datagram, adr, socket)
			END;
			IF error = 0 THEN
				error := Sockets.Bind(socket, adr, lport)
			END;
			IF error = 0 THEN
				socket.GetLocal(adr, SELF.lport)
			ELSE
				Close
			END;
			res := CodeOf(error)
		END Open;

		(** Sends len bytes from ofs on to port fport of fip. *)
		PROCEDURE Send*(fip: IP.Adr; fport: UNSIGNED32; CONST data: ARRAY OF CHAR; ofs, len: SIZE; VAR res: INTEGER);
		BEGIN
			IF socket = NIL THEN
				res := Closed
			ELSIF IP.IsNilAdr(fip) OR (fport > Sockets.LastPort) THEN
				res := NoInterface
			ELSE
				res := CodeOf(socket.SendTo(fip, fport, Chars.Span(data, ofs, len), len))
			END
		END Send;

		(** Waits up to ms milliseconds for a datagram; -1 means no limit. It puts up to size bytes at ofs, and gives their
			number and the sender. *)
		PROCEDURE Receive*(VAR data: ARRAY OF CHAR; ofs, size: SIZE; ms: SIGNED32; VAR fip: IP.Adr; VAR fport: UNSIGNED32; VAR len: SIZE; VAR res: INTEGER);
		BEGIN
			len := 0;
			res := Closed;
			IF socket # NIL THEN
				res := CodeOf(socket.ReceiveFrom(fip, fport, Chars.Span(data, ofs, size), size, len, Sockets.Deadline(ms)))
			END;
			IF len > size THEN
				len := size;
				res := BufferOverflow
			END
		END Receive;

		(** Frees the port. Activities that wait in Receive get Closed. *)
		PROCEDURE Close*;
		BEGIN
			IF socket # NIL THEN
				socket.Close(FALSE)
			END
		END Close;
	END Socket;

	PROCEDURE CodeOf(error: SIGNED32): INTEGER;
	BEGIN
		CASE error OF
		| 0: RETURN Ok
		| ErrorNumbers.EADDRINUSE, ErrorNumbers.EACCES: RETURN PortInUse
		| ErrorNumbers.ETIMEDOUT: RETURN Timeout
		| ErrorNumbers.EMSGSIZE: RETURN BufferOverflow
		| ErrorNumbers.EADDRNOTAVAIL, ErrorNumbers.ENETUNREACH, ErrorNumbers.EHOSTUNREACH: RETURN NoInterface
		| ErrorNumbers.EBADF: RETURN Closed
		ELSE RETURN Error
		END
	END CodeOf;

END UDP.
