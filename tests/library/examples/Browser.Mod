(*$ dialect 2019 *)
(** Visits the example server, whose body runs after this one, and ends the program with status 42 if all is well. *)
MODULE Browser;

IMPORT Commands, IP, Objects, Program, Streams, Strings, TCP;

CONST Idlers = 100;

TYPE
	Visitor = OBJECT
	BEGIN {ACTIVE}
		Visit
	END Visitor;

VAR port: UNSIGNED32; out: Streams.Writer; visitor: Visitor;

	(* Gets the line in which the server announces its address. *)
	PROCEDURE Listen(CONST buf: ARRAY OF CHAR; ofs, len: SIZE; propagate: BOOLEAN; VAR res: INTEGER);
	BEGIN {EXCLUSIVE}
		ASSERT(Strings.TryParseUInt32(buf, port, Strings.LastIndexOfByte2(":", buf) + 1))
	END Listen;

	(* Sends request, in which "|" ends a line. *)
	PROCEDURE Send(CONST request: ARRAY OF CHAR): TCP.Connection;
	VAR connection: TCP.Connection; writer: Streams.Writer; res: INTEGER; i: SIZE;
	BEGIN
		NEW(connection);
		connection.Open(TCP.NilPort, IP.StrToAdr("127.0.0.1"), port, res);
		Streams.OpenWriter(writer, connection.Send);
		FOR i := 0 TO Strings.Length(request) - 1 DO
			IF request[i] = "|" THEN writer.Ln ELSE writer.Char(request[i]) END
		END;
		writer.Update;
		ASSERT(writer.res = Streams.Ok);
		RETURN connection
	END Send;

	PROCEDURE Answers(CONST request, mask: ARRAY OF CHAR): BOOLEAN;
	VAR connection: TCP.Connection; answer: ARRAY 1000 OF CHAR; length: SIZE; res: INTEGER;
	BEGIN
		connection := Send(request);
		connection.Receive(answer, 0, LEN(answer), LEN(answer), length, res);
		connection.Close;
		RETURN Strings.Match(mask, answer)
	END Answers;

	PROCEDURE AwaitConnections(CONST mask: ARRAY OF CHAR);
	BEGIN
		WHILE ~Answers("GET /connections HTTP/1.0||", mask) DO Objects.Sleep(10) END
	END AwaitConnections;

	PROCEDURE Visit;
	VAR idlers: ARRAY Idlers OF TCP.Connection; status: SIGNED32; i: SIZE;
	BEGIN
		status := 1;
		BEGIN {EXCLUSIVE} AWAIT(port # 0) END;
		ASSERT(Answers("GET / HTTP/1.1||GET /x HTTP/1.1|Connection: Close||", "HTTP/1.1 200 *Oberon!?HTTP/1.1 404 *"));
		ASSERT(Answers("PUT / HTTP/1.1||", "HTTP/1.1 501 *") & Answers("nonsense||", "HTTP/1.1 400 *"));
		FOR i := 0 TO Idlers - 1 DO idlers[i] := Send("GET / HTTP/1.1|Ho") END;
		AwaitConnections("*Length: 4*close????101?");
		FOR i := 0 TO Idlers - 1 DO
			IF ODD(i) THEN idlers[i].Close ELSE idlers[i].Discard END
		END;
		AwaitConnections("*Length: 2*close????1?");
		status := 42
	FINALLY
		Program.Exit(status)
	END Visit;

BEGIN
	Streams.OpenWriter(out, Listen);
	Objects.SetContext(NEW Commands.Context(NIL, NIL, out, NIL, NIL));
	NEW(visitor)
END Browser.
