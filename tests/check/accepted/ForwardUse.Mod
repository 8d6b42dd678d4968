(* test: check *)
(* Recursion that passes through a pointer or a procedure type is no cycle. *)
MODULE ForwardUse;

CONST Words = SIZE(Header) DIV 8 + LEN(table);

TYPE
	Alias = Tree;
	Tree = POINTER TO ARRAY OF Alias;
	Packet = RECORD data: ARRAY SIZE(Header) OF CHAR END;
	Header = RECORD next: POINTER TO Packet; visit: Visitor END;
	Visitor = PROCEDURE (header: Header; next: Visitor): Packet;
	Holder = RECORD Header: Header END;
	Derived = OBJECT (Base) VAR copy: ARRAY LEN(own) + Count OF CHAR END Derived;
	Base = OBJECT CONST Count = 2; VAR own: ARRAY Count OF Derived END Base;

VAR table: ARRAY 3 OF CHAR; check: ARRAY Words OF CHAR; same: ARRAY 5 OF CHAR;

PROCEDURE ^ Later(n: INTEGER);

PROCEDURE * Later(n: INTEGER);
END Later;

BEGIN
	same := check
END ForwardUse.
