(* test: run *)
(* AWAIT gives up the monitor of its own object, also when another was entered after it, and keeps the other. *)
MODULE NestedAwait;

IMPORT Out, Runtime;

TYPE
	Action = PROCEDURE {DELEGATE};

	Lock = OBJECT
	VAR waiting, open: BOOLEAN;

		PROCEDURE Around(action: Action);
		BEGIN {EXCLUSIVE}
			action
		END Around;

		PROCEDURE Wait;
		BEGIN
			waiting := TRUE;
			AWAIT(open);
			ASSERT(Runtime.Holds(outer) & Runtime.Holds(inner))
		END Wait;

		PROCEDURE Open;
		BEGIN {EXCLUSIVE}
			AWAIT(waiting);
			open := TRUE
		END Open;
	END Lock;

	Opener = OBJECT
	BEGIN {ACTIVE}
		outer.Open
	END Opener;

VAR
	outer, inner: Lock;
	opener: Opener;

	PROCEDURE EnterInner;
	BEGIN
		inner.Around(outer.Wait)
	END EnterInner;

BEGIN
	NEW(outer);
	NEW(inner);
	NEW(opener);
	outer.Around(EnterInner);
	ASSERT(~Runtime.Holds(outer) & ~Runtime.Holds(inner));
	Out.String("passed")
END NestedAwait.
