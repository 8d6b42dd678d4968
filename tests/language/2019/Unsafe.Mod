(* test: run --dialect 2019 *)
(* Unsafe pointers, unchecked blocks, alignment, and CAS on each kind of variable. *)
MODULE Unsafe;

IMPORT SYSTEM;

CONST Adders = 4; Rounds = 10000;

TYPE
	Halves = POINTER {UNSAFE} TO RECORD low, high: UNSIGNED16 END;
	Node = POINTER TO RECORD next: Node END;

	Adder = OBJECT
		VAR i: SIZE; seen: SIGNED64; node: Node;
	BEGIN {ACTIVE}
		FOR i := 1 TO Rounds DO
			REPEAT seen := CAS(total, 0, 0) UNTIL CAS(total, seen, seen + 1) = seen
		END;
		NEW(node);
		REPEAT node.next := CAS(top, NIL, NIL) UNTIL CAS(top, node.next, node) = node.next;
		Finish
	END Adder;

VAR total: SIGNED64; top: Node; finished: SIZE; odd: CHAR; aligned {ALIGNED(64)}: ARRAY 3 OF CHAR;

	PROCEDURE Finish;
	BEGIN {EXCLUSIVE}
		INC(finished)
	END Finish;

	PROCEDURE Pointers;
		VAR words: ARRAY 2 OF UNSIGNED32; halves: Halves; bytes: POINTER {UNSAFE} TO ARRAY OF UNSIGNED8; address: ADDRESS;
			local {ALIGNED(32)}: SIGNED8;
	BEGIN
		words[0] := 0x11223344; words[1] := 0;
		halves := ADDRESSOF(words); ASSERT((halves.low = 0x3344) & (halves.high = 0x1122));
		halves := halves + 4; halves.high := 1; ASSERT(words[1] = 0x10000);
		address := halves; ASSERT(address = ADDRESS OF words[1]);
		bytes := ADDRESSOF(words); bytes[7] := 2; ASSERT((words[1] = 0x2010000) & (bytes[0] = 0x44));
		words[0] := 5; ASSERT(bytes[0] = 5); ASSERT(SYSTEM.MSK(words[1], 0xFF0000) = 0x10000);
		halves := NIL; address := halves; ASSERT(address = 0);
		odd := "o"; ASSERT((ADDRESSOF(aligned) MOD 64 = 0) & (ADDRESSOF(local) MOD 32 = 0))
	END Pointers;

	PROCEDURE Unchecked(i: SIZE);
		VAR grid: ARRAY 2, 2 OF INTEGER;
	BEGIN
		grid[1, 0] := 7;
		BEGIN {UNCHECKED} ASSERT(grid[0, i] = 7) END
	END Unchecked;

	PROCEDURE Swaps;
		VAR flag: BOOLEAN; small: ARRAY 2 OF SIGNED8; ch: CHAR; set: SET16; x: REAL; i: SIZE;
	BEGIN
		ASSERT(~CAS(flag, FALSE, TRUE) & CAS(flag, FALSE, TRUE) & flag);
		small[0] := -1; ASSERT((CAS(small[0], 3, 4) = -1) & (CAS(small[0], -1, -2) = -1) & (small[0] = -2) & (small[1] = 0));
		ASSERT((CAS(ch, 0X, "c") = 0X) & (ch = "c") & (CAS(set, {}, {15}) = {}) & (set = {15}));
		x := 1.5; ASSERT((CAS(x, 1.5, 2.5) = 1.5) & (x = 2.5));
		FOR i := 1 TO Adders DO IGNORE NEW Adder() END;
		BEGIN {EXCLUSIVE} AWAIT(finished = Adders) END;
		ASSERT(total = Adders * Rounds);
		FOR i := 1 TO Adders DO top := top.next END;
		ASSERT(top = NIL)
	END Swaps;

BEGIN
	Pointers; Unchecked(2); Swaps
END Unsafe.
