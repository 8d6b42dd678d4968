(* A growing hash table with open addressing, as an object. *)
MODULE HashTable;

IMPORT Inputs, Out;

CONST Rounds = 40; Operations = 400000;

TYPE
	Entry = RECORD key, value: LONGINT; used: BOOLEAN END;
	Entries = POINTER TO ARRAY OF Entry;

	Table = OBJECT
	VAR entries: Entries; size, count: LONGINT;

		PROCEDURE &Init;
		BEGIN
			size := 17; NEW(entries, size)
		END Init;

		PROCEDURE Slot(key: LONGINT): LONGINT;
		VAR i: LONGINT;
		BEGIN
			i := key * 1021 MOD size;
			WHILE entries[i].used & (entries[i].key # key) DO
				INC(i);
				IF i = size THEN i := 0 END
			END;
			RETURN i
		END Slot;

		PROCEDURE Grow;
		VAR old: Entries; i: LONGINT;
		BEGIN
			old := entries; size := 2 * size + 1; NEW(entries, size);
			FOR i := 0 TO LEN(old) - 1 DO
				IF old[i].used THEN entries[Slot(old[i].key)] := old[i] END
			END
		END Grow;

		PROCEDURE Add(key, amount: LONGINT);
		VAR i: LONGINT;
		BEGIN
			IF 2 * count >= size THEN Grow END;
			i := Slot(key);
			IF ~entries[i].used THEN entries[i].used := TRUE; entries[i].key := key; INC(count) END;
			INC(entries[i].value, amount)
		END Add;

		PROCEDURE Find(key: LONGINT; VAR value: LONGINT): BOOLEAN;
		VAR i: LONGINT;
		BEGIN
			i := Slot(key); value := entries[i].value;
			RETURN entries[i].used
		END Find;

	END Table;

PROCEDURE Key(): LONGINT;
VAR n: LONGINT;
BEGIN
	n := Inputs.Below(30000);
	RETURN n * n MOD 2000003
END Key;

PROCEDURE Run;
VAR table: Table; round, i, value: LONGINT; sum: HUGEINT;
BEGIN
	sum := 0;
	FOR round := 1 TO Rounds DO
		NEW(table);
		FOR i := 1 TO Operations DO
			table.Add(Key(), i MOD 8);
			IF table.Find(Key() + i MOD 2, value) THEN sum := sum + value END
		END;
		sum := sum + table.count
	END;
	Out.Int(sum, 0); Out.Ln
END Run;

BEGIN
	Run
END HashTable.
