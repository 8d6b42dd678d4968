(*$ dialect 2019 *)
(** An HTTP/1.1 server with one activity for each connection. It listens on this machine's loopback address alone.

	aoc run examples/HttpServer.Mod -- 8080
	curl http://127.0.0.1:8080/ http://127.0.0.1:8080/connections *)
MODULE HttpServer;

IMPORT IP, Objects, Out, Program, Streams, Strings, TCP;

CONST
	DefaultPort = 8080;
	IdleMilliseconds = 120000;
	MostHeaderLines = 100;
	BufferSize = 1024;

TYPE
	Line = ARRAY BufferSize OF CHAR;

	Request = RECORD
		method, target, version: Line;
		keepAlive: BOOLEAN
	END;

	Session = OBJECT
	VAR
		connection: TCP.Connection;
		in: Streams.Reader;
		out: Streams.Writer;

		PROCEDURE &Init(connection: TCP.Connection);
		BEGIN
			SELF.connection := connection;
			connection.SetTimeout(IdleMilliseconds);
			NEW(in, connection.Receive, BufferSize);
			NEW(out, connection.Send, BufferSize)
		END Init;

		(* Returns FALSE if the client has gone or fallen silent before the end of the request. *)
		PROCEDURE Read(VAR request: Request): BOOLEAN;
		VAR header: Line; count: SIZE;
		BEGIN
			in.SkipWhitespace;
			in.Token(request.method);
			in.SkipSpaces;
			in.Token(request.target);
			in.SkipSpaces;
			in.Ln(request.version);
			request.keepAlive := request.version = "HTTP/1.1";
			REPEAT
				in.Ln(header);
				Strings.LowerCase(header);
				IF Strings.Match("connection:*close*", header) THEN
					request.keepAlive := FALSE
				END;
				INC(count)
			UNTIL (header = "") OR (count > MostHeaderLines);
			IF header # "" THEN
				request.version := ""
			END;
			RETURN in.res = Streams.Ok
		END Read;

		PROCEDURE Answer(VAR request: Request);
		VAR body: Line;
		BEGIN
			IF ~Strings.StartsWith2("HTTP/1.", request.version) THEN
				request.keepAlive := FALSE;
				Respond(request, "400 Bad Request", "That is not an HTTP request.")
			ELSIF (request.method # "GET") & (request.method # "HEAD") THEN
				request.keepAlive := FALSE;
				Respond(request, "501 Not Implemented", "This server knows GET and HEAD.")
			ELSIF request.target = "/" THEN
				Respond(request, "200 OK", "Hello from Active Oberon!")
			ELSIF request.target = "/connections" THEN
				Strings.IntToStr(CountSessions(0), body);
				Respond(request, "200 OK", body)
			ELSE
				Respond(request, "404 Not Found", "There is no such page.")
			END
		END Answer;

		PROCEDURE Respond(CONST request: Request; CONST status, body: ARRAY OF CHAR);
		BEGIN
			out.String("HTTP/1.1 ");
			out.String(status);
			out.Ln;
			out.String("Content-Type: text/plain");
			out.Ln;
			out.String("Content-Length: ");
			out.Int(Strings.Length(body) + 1, 0);
			out.Ln;
			IF ~request.keepAlive THEN
				out.String("Connection: close");
				out.Ln
			END;
			out.Ln;
			IF request.method # "HEAD" THEN
				out.String(body);
				out.Char(0AX)
			END;
			out.Update
		END Respond;

		PROCEDURE Serve;
		VAR request: Request;
		BEGIN
			IGNORE CountSessions(1);
			request.keepAlive := TRUE;
			WHILE request.keepAlive & (out.res = Streams.Ok) & Read(request) DO
				Answer(request)
			END
		FINALLY
			connection.Close;
			IGNORE CountSessions(-1)
		END Serve;

	BEGIN {ACTIVE}
		Serve
	END Session;

VAR
	sessions: SIZE;

	PROCEDURE CountSessions(change: SIZE): SIZE;
	BEGIN {EXCLUSIVE}
		INC(sessions, change);
		RETURN sessions
	END CountSessions;

	PROCEDURE Listen(): TCP.Connection;
	VAR listener: TCP.Connection; port: SIGNED64; res: INTEGER;
	BEGIN
		port := DefaultPort;
		IF (Program.ArgumentCount() > 0) & ~Strings.TryParseInt64(Program.Argument(1)^, port) OR (port < 0) OR (port > 65535) THEN
			Program.Complain("usage: HttpServer [port]");
			Program.Exit(2)
		END;
		NEW(listener);
		listener.Open(UNSIGNED32(port), IP.StrToAdr("127.0.0.1"), TCP.NilPort, res);
		IF res # TCP.Ok THEN
			Program.Complain("HttpServer: cannot listen at that port");
			Program.Exit(1)
		END;
		Out.String("Listening at http://127.0.0.1:");
		Out.Int(listener.lport);
		Out.Ln;
		Out.Update;
		RETURN listener
	END Listen;

	PROCEDURE Main;
	VAR listener, client: TCP.Connection; session: Session; res: INTEGER;
	BEGIN
		listener := Listen();
		LOOP
			listener.Accept(client, res);
			IF res = TCP.Ok THEN
				NEW(session, client)
			ELSE
				(* Descriptors have run out, and sessions that end will free some. *)
				Objects.Sleep(50)
			END
		END
	END Main;

BEGIN
	Main
END HttpServer.
