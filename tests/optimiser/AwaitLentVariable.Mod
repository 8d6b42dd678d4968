(* test: run *)
(* AWAIT watches a local variable itself, not a copy, if a callee may have kept its address. *)
MODULE AwaitLentVariable;

IMPORT SYSTEM;

TYPE
	Server = OBJECT
	BEGIN {ACTIVE}
		LOOP Serve END
	END Server;

VAR reply: ADDRESS; server: Server;

	PROCEDURE Serve;
	BEGIN {EXCLUSIVE}
		AWAIT(reply # 0);
		SYSTEM.PUT32(reply, 42); reply := 0
	END Serve;

	PROCEDURE Request(VAR answer: LONGINT);
	BEGIN
		reply := ADDRESSOF(answer)
	END Request;

	PROCEDURE Ask(): LONGINT;
	VAR answer: LONGINT;
	BEGIN {EXCLUSIVE}
		Request(answer); AWAIT(answer # 0);
		RETURN answer
	END Ask;

BEGIN
	NEW(server);
	ASSERT(Ask() = 42)
END AwaitLentVariable.
