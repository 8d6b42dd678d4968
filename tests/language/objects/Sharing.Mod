(* test: run *)
(* A loop that polls a variable sees another activity's store, wherever the variable lives. *)
MODULE Sharing;

TYPE
	Flags = POINTER TO ARRAY OF BOOLEAN;

	Setter = OBJECT
		VAR field: BOOLEAN; flags: Flags; next: Setter;

		PROCEDURE &Init;
		BEGIN
			NEW(flags, 4)
		END Init;

		PROCEDURE IsSet(): BOOLEAN;
		BEGIN
			RETURN field
		END IsSet;

	BEGIN {ACTIVE}
		Spin(1); global := TRUE;
		Spin(2); field := TRUE;
		Spin(3); flags[2] := TRUE;
		Spin(4); flags[3] := TRUE;
		Spin(5); next := SELF;
		Spin(6); word := "go";
		(* The other side's loop stores and never ends by itself. *)
		REPEAT UNTIL count > 1000;
		global := FALSE
	END Setter;

VAR setter: Setter; global: BOOLEAN; step: LONGINT; count: HUGEINT; word: ARRAY 4 OF CHAR;

	PROCEDURE Spin(until: LONGINT);
	BEGIN
		WHILE step # until DO END
	END Spin;

	PROCEDURE Watch(VAR flag: BOOLEAN);
	BEGIN
		LOOP IF flag THEN EXIT END END
	END Watch;

	PROCEDURE Run(setter: Setter);
		VAR flags: Flags; i: LONGINT; seen: BOOLEAN;
	BEGIN
		flags := setter.flags; global := FALSE;
		step := 1; WHILE ~global DO END;
		step := 2; REPEAT UNTIL setter.IsSet();
		step := 3; REPEAT FOR i := 0 TO 3 DO seen := seen OR flags[i] END UNTIL seen;
		step := 4; Watch(flags[3]);
		step := 5; WHILE setter.next = NIL DO END;
		step := 6; WHILE word # "go" DO END;
		WHILE global DO INC(count) END;
		ASSERT(count > 1000)
	END Run;

BEGIN
	NEW(setter); Run(setter)
END Sharing.
