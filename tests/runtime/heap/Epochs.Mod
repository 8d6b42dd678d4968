(* test: run *)
(* Objects stay intact over more collections than a mark can count. *)
MODULE Epochs;

IMPORT Out, Runtime;

TYPE Node = POINTER TO RECORD inner: Node; number: LONGINT END;

VAR
	nodes: ARRAY 300 OF Node;
	i, slot: LONGINT;

BEGIN
	FOR i := 0 TO 899 DO
		slot := i * 7 MOD LEN(nodes);
		ASSERT((nodes[slot] = NIL) OR (nodes[slot].inner.number = i - LEN(nodes)));
		NEW(nodes[slot]);
		NEW(nodes[slot].inner);
		nodes[slot].inner.number := i;
		Runtime.Collect
	END;
	Out.String("intact")
END Epochs.
