(* test: run --dialect 2019 *)
MODULE UdpDatagrams;

IMPORT IP, Objects, UDP;

TYPE
	Closer = OBJECT
	BEGIN {ACTIVE}
		Objects.Sleep(10); b.Close
	END Closer;

VAR a, b, c: UDP.Socket; closer: Closer; local, from: IP.Adr; port: UNSIGNED32; s: ARRAY 8 OF CHAR; huge: ARRAY 70000 OF CHAR; length: SIZE; res: INTEGER;

BEGIN
	local := IP.StrToAdr("127.0.0.1");
	NEW(a, UDP.NilPort, res, "127.0.0.1"); ASSERT(res = UDP.Ok);
	NEW(b, UDP.NilPort, res, "127.0.0.1");
	NEW(c, a.lport, res, "127.0.0.1"); ASSERT(res = UDP.PortInUse);
	NEW(c, UDP.NilPort, res, "nowhere"); ASSERT(res = UDP.NoInterface);
	c.Send(local, b.lport, s, 0, 1, res); ASSERT(res = UDP.Closed);

	a.Send(local, b.lport, "-ping", 1, 4, res); ASSERT(res = UDP.Ok);
	b.Receive(s, 0, 8, -1, from, port, length, res);
	ASSERT((res = UDP.Ok) & (length = 4) & (s = "ping") & IP.AdrsEqual(from, local) & (port = a.lport));
	b.Send(from, port, "", 0, 0, res); a.Receive(s, 0, 8, -1, from, port, length, res); ASSERT((res = UDP.Ok) & (length = 0));
	a.Send(local, b.lport, huge, 0, 9, res); b.Receive(s, 0, 8, -1, from, port, length, res); ASSERT((res = UDP.BufferOverflow) & (length = 8));
	a.Send(local, b.lport, huge, 0, LEN(huge), res); ASSERT(res = UDP.BufferOverflow);
	b.Receive(s, 0, 8, 0, from, port, length, res); ASSERT(res = UDP.Timeout);
	b.Receive(s, 0, 8, 5, from, port, length, res); ASSERT(res = UDP.Timeout);
	NEW(closer); b.Receive(s, 0, 8, -1, from, port, length, res); ASSERT(res = UDP.Closed)
END UdpDatagrams.
