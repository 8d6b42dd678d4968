(* test: run --dialect 2019 *)
MODULE TcpTransfer;

IMPORT IP, Streams, TCP, Loopback;

CONST Size = 8000000;

TYPE
	(* Sends more than the system buffers, so that writes are short and have to wait. *)
	Source = OBJECT
	VAR data: POINTER TO ARRAY OF CHAR; i: SIZE; res: INTEGER;
	BEGIN {ACTIVE}
		NEW(data, Size);
		FOR i := 0 TO Size - 1 DO data[i] := CHR(i MOD 251) END;
		client.Send(data^, 0, Size, TRUE, res); ASSERT(res = TCP.Ok);
		client.CloseOutput
	END Source;

VAR listener, client, server: TCP.Connection; source: Source; r: Streams.Reader; s: ARRAY 8 OF CHAR; i: SIZE; res: INTEGER;

BEGIN
	listener := Loopback.Listen();
	ASSERT((listener.State() = TCP.Listen) & ~listener.Requested());
	Loopback.Connect(listener, client, server);
	ASSERT(IP.AdrsEqual(server.fip, Loopback.address) & (server.fport = client.lport) & (client.fport = listener.lport));
	ASSERT(IP.AdrsEqual(client.int.localAdr, Loopback.address) & (server.lport = listener.lport));
	client.DelaySend(TRUE); client.KeepAlive(TRUE);
	client.AwaitState(TCP.OpenStates, TCP.ClosedStates, -1, res); ASSERT(res = TCP.Ok);
	server.Receive(s, 0, 8, 0, i, res); ASSERT((res = TCP.Ok) & (i = 0) & (server.Available() = 0));
	NEW(source);
	Streams.OpenReader(r, server.Receive);
	FOR i := 0 TO Size - 1 DO ASSERT(r.Get() = CHR(i MOD 251)) END;
	ASSERT((r.Get() = 0X) & (r.res = Streams.EOF));
	server.Send("thanks", 0, 6, TRUE, res); ASSERT(res = TCP.Ok);
	server.Close;
	client.Receive(s, 0, 8, 8, i, res); ASSERT((res = Streams.EOF) & (i = 6) & (s = "thanks") & (client.state = TCP.Closed))
END TcpTransfer.
