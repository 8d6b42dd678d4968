(* test: run --dialect 2019 *)
MODULE TcpErrors;

IMPORT IP, Objects, Streams, TCP, Loopback;

TYPE
	Closer = OBJECT
	VAR victim: TCP.Connection;

		PROCEDURE &Init(victim: TCP.Connection);
		BEGIN SELF.victim := victim
		END Init;

	BEGIN {ACTIVE}
		Objects.Sleep(10); victim.Close
	END Closer;

VAR listener, client, server, other: TCP.Connection; closer: Closer; s: ARRAY 8 OF CHAR; length: SIZE; res: INTEGER;

BEGIN
	NEW(other);
	other.Send(s, 0, 1, TRUE, res); ASSERT((res = TCP.NotConnected) & (other.State() = TCP.Unused));
	other.Accept(server, res); ASSERT(res = TCP.NotConnected);
	listener := Loopback.Listen();
	other.Open(TCP.NilPort, IP.NilAdr, listener.lport, res); ASSERT(res = TCP.NoInterface);
	other.Open(listener.lport, Loopback.address, TCP.NilPort, res); ASSERT(res = TCP.PortInUse);

	Loopback.Connect(listener, client, server);
	(* The client's own port is taken, and nobody listens there. *)
	other.Open(TCP.NilPort, Loopback.address, client.lport, res); ASSERT((res = TCP.ConnectionRefused) & (other.state = TCP.Closed));
	server.SetTimeout(5); server.Receive(s, 0, 8, 1, length, res); ASSERT((res = TCP.TimedOut) & (server.State() = TCP.Established));
	server.AwaitState(TCP.ClosedStates, {}, 5, res); ASSERT(res = TCP.TimedOut);
	client.Close;
	server.AwaitState(TCP.ClosedStates, {}, -1, res); ASSERT(res = TCP.Ok);
	server.Receive(s, 0, 8, 1, length, res); ASSERT(res = Streams.EOF);
	REPEAT server.Send(s, 0, 8, TRUE, res) UNTIL res # TCP.Ok; ASSERT(res = TCP.ConnectionReset);
	client.Send(s, 0, 1, TRUE, res); ASSERT(res = TCP.NotConnected);

	Loopback.Connect(listener, client, server);
	client.Discard;
	server.Receive(s, 0, 8, 1, length, res); ASSERT(res = TCP.ConnectionReset);

	Loopback.Connect(listener, client, server);
	NEW(closer, server); server.Receive(s, 0, 8, 1, length, res); ASSERT(res = TCP.NotConnected);
	NEW(closer, listener); listener.Accept(server, res); ASSERT((res = TCP.NotConnected) & (server = NIL))
END TcpErrors.
