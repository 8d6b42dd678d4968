(*$ dialect 2019 *)
(** TCP connections within one test. *)
MODULE Loopback;

IMPORT IP, TCP;

VAR
	address-: IP.Adr;

	(** A listener at a free port. *)
	PROCEDURE Listen*(): TCP.Connection;
	VAR listener: TCP.Connection; res: INTEGER;
	BEGIN
		NEW(listener);
		listener.Open(TCP.NilPort, address, TCP.NilPort, res);
		ASSERT(res = TCP.Ok);
		RETURN listener
	END Listen;

	(** The two ends of a new connection. *)
	PROCEDURE Connect*(listener: TCP.Connection; VAR client, server: TCP.Connection);
	VAR res: INTEGER;
	BEGIN
		NEW(client);
		client.Open(TCP.NilPort, address, listener.lport, res);
		ASSERT(res = TCP.Ok);
		listener.Accept(server, res);
		ASSERT(res = TCP.Ok)
	END Connect;

BEGIN
	address := IP.StrToAdr("127.0.0.1")
END Loopback.
