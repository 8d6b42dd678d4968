(* Two activities pass a value back and forth through one-slot monitors. *)
MODULE PingPong;

IMPORT Out;

CONST Rounds = 5000000;

TYPE
	Slot = OBJECT
	VAR
		value: LONGINT;
		full: BOOLEAN;

		PROCEDURE Put(new: LONGINT);
		BEGIN {EXCLUSIVE}
			AWAIT(~full);
			value := new;
			full := TRUE
		END Put;

		PROCEDURE Get(): LONGINT;
		BEGIN {EXCLUSIVE}
			AWAIT(full);
			full := FALSE;
			RETURN value
		END Get;
	END Slot;

	Partner = OBJECT
	BEGIN {ACTIVE}
		LOOP back.Put(there.Get() + 1) END
	END Partner;

VAR
	there, back: Slot;
	partner: Partner;
	round, value: LONGINT;

BEGIN
	NEW(there);
	NEW(back);
	NEW(partner);
	FOR round := 1 TO Rounds DO
		there.Put(value);
		value := back.Get()
	END;
	Out.Int(value, 0);
	Out.Ln
END PingPong.
