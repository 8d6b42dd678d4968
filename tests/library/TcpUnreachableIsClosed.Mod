(* test: run --dialect 2019 *)
MODULE TcpUnreachableIsClosed;

IMPORT Kernel, Objects, TCP, Loopback;

CONST Count = 20;

VAR listener, server: TCP.Connection; clients: ARRAY Count OF TCP.Connection; closed, i: INTEGER;

BEGIN
	listener := Loopback.Listen();
	FOR i := 0 TO Count - 1 DO Loopback.Connect(listener, clients[i], server) END;
	REPEAT
		Kernel.GC; Objects.Sleep(1);
		closed := 0;
		FOR i := 0 TO Count - 1 DO
			IF clients[i].State() = TCP.Closed THEN INC(closed) END
		END
	UNTIL closed >= Count DIV 2;
	ASSERT(clients[Count - 1].State() = TCP.Established)
END TcpUnreachableIsClosed.
