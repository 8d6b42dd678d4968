(*$ dialect 2019 *)
(** Three producers feed one consumer through a small buffer, in the 2019 dialect.

	aoc run examples/BoundedBuffer.Mod *)
MODULE BoundedBuffer;

IMPORT Out;

CONST Producers = 3; Items = 10'000;

TYPE
	Buffer = OBJECT
		VAR
			slots: ARRAY 16 OF INTEGER;
			written, read: SIZE;
			open := Producers: SIZE;

		PROCEDURE Put(item: INTEGER);
		BEGIN {EXCLUSIVE}
			AWAIT(written - read < LEN(slots));
			slots[written MOD LEN(slots)] := item;
			INC(written)
		END Put;

		PROCEDURE Close;
		BEGIN {EXCLUSIVE}
			DEC(open)
		END Close;

		(* FALSE once the buffer is empty and every producer has closed it. *)
		PROCEDURE Get(VAR item: INTEGER): BOOLEAN;
		BEGIN {EXCLUSIVE}
			AWAIT((read < written) OR (open = 0));
			IF read = written THEN RETURN FALSE END;
			item := slots[read MOD LEN(slots)];
			INC(read);
			RETURN TRUE
		END Get;
	END Buffer;

	Producer = OBJECT
		VAR buffer: Buffer; item: INTEGER;

		PROCEDURE &Init(buffer: Buffer);
		BEGIN
			SELF.buffer := buffer
		END Init;

	BEGIN {ACTIVE}
		FOR item := 1 TO Items DO buffer.Put(item) END
	FINALLY
		buffer.Close
	END Producer;

VAR buffer := NEW Buffer(); item, i: INTEGER; sum: SIGNED64;

BEGIN
	FOR i := 1 TO Producers DO IGNORE NEW Producer(buffer) END;
	WHILE buffer.Get(item) DO INC(sum, item) END;
	Out.Int(buffer.read); Out.String(" items add up to "); Out.Int(sum); Out.Ln
END BoundedBuffer.
