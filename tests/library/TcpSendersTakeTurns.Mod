(* test: run --dialect 2019 *)
MODULE TcpSendersTakeTurns;

IMPORT Streams, TCP, Loopback;

CONST Senders = 3; Size = 6000000;

TYPE
	(* Sends more than the system buffers, so that it has to wait in the middle. *)
	Sender = OBJECT
	VAR data: POINTER TO ARRAY OF CHAR; res: INTEGER;

		PROCEDURE &Init(mark: CHAR);
		VAR i: SIZE;
		BEGIN
			NEW(data, Size);
			FOR i := 0 TO Size - 1 DO data[i] := mark END
		END Init;

	BEGIN {ACTIVE}
		client.Send(data^, 0, Size, TRUE, res); ASSERT(res = TCP.Ok)
	END Sender;

VAR client, server: TCP.Connection; sender: Sender; r: Streams.Reader; mark: CHAR; i, j: SIZE;

BEGIN
	Loopback.Connect(Loopback.Listen(), client, server);
	FOR i := 1 TO Senders DO NEW(sender, CHR(i)) END;
	Streams.OpenReader(r, server.Receive);
	FOR i := 1 TO Senders DO
		mark := r.Get();
		FOR j := 2 TO Size DO ASSERT(r.Get() = mark) END
	END;
	ASSERT(r.res = Streams.Ok)
END TcpSendersTakeTurns.
