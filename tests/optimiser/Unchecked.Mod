(* test: run --dialect 2019 *)
(* UNCHECKED drops a check without making more of it: a guard lets NIL pass, and an array behind an
	unsafe pointer goes on beyond its declared length. *)
MODULE Unchecked;

TYPE
	Base = POINTER TO RECORD END;
	Wide = POINTER TO RECORD (Base) n: INTEGER END;
	Packet = POINTER {UNSAFE} TO RECORD count: INTEGER; data: ARRAY 1 OF INTEGER END;

VAR
	memory: ARRAY 5 OF INTEGER; absent*: Base; wide: Wide;
	sum*: PROCEDURE (packet: Packet): INTEGER;
	number*: PROCEDURE (base: Base): INTEGER;

	PROCEDURE Sum(packet: Packet): INTEGER;
	VAR i, total: INTEGER;
	BEGIN {UNCHECKED}
		FOR i := 0 TO packet.count - 1 DO INC(total, packet.data[i]) END;
		RETURN total
	END Sum;

	PROCEDURE Number(base: Base): INTEGER;
	BEGIN {UNCHECKED}
		IF base(Wide) = NIL THEN RETURN -1 END;
		RETURN base(Wide).n
	END Number;

BEGIN
	sum := Sum; number := Number;
	memory[0] := 4; memory[1] := 1; memory[2] := 20; memory[3] := 300; memory[4] := 4000;
	ASSERT(sum(ADDRESSOF(memory)) = 4321);
	NEW(wide); wide.n := 7;
	ASSERT((number(wide) = 7) & (number(absent) = -1))
END Unchecked.
