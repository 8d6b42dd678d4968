(** What the activities of the stress test share. Each object checks the promises that concern it. *)
MODULE Resources;

IMPORT Out, Runtime;

TYPE
	(** A tree whose contents follow from its key, so that any damage shows. *)
	Garbage* = POINTER TO RECORD
		key: LONGINT;
		bytes: POINTER TO ARRAY OF CHAR;
		children: POINTER TO ARRAY OF Garbage
	END;

	Action* = PROCEDURE {DELEGATE};

	(** A monitor that checks mutual exclusion, and that nobody enters while a waiter could go on. *)
	Room* = OBJECT
	VAR
		occupant: HUGEINT;
		keys, waiting, tickets, served: LONGINT;
		shelf: Garbage;

		PROCEDURE &Init*(keys: LONGINT);
		BEGIN
			SELF.keys := keys
		END Init;

		PROCEDURE Arrive;
		BEGIN
			Require(occupant = 0, "mutual exclusion");
			occupant := Runtime.ActivityNumber()
		END Arrive;

		PROCEDURE Enter;
		BEGIN
			Arrive;
			Require((keys = 0) OR (waiting = 0), "waiters go before newcomers")
		END Enter;

		PROCEDURE Leave*;
		BEGIN
			Require(occupant = Runtime.ActivityNumber(), "mutual exclusion");
			occupant := 0
		END Leave;

		(** Runs the action in the monitor. An action that traps must call Leave first. *)
		PROCEDURE Visit*(action: Action);
		BEGIN {EXCLUSIVE}
			Enter;
			action;
			Leave
		END Visit;

		PROCEDURE Swap*(garbage: Garbage): Garbage;
		VAR old: Garbage;
		BEGIN {EXCLUSIVE}
			Enter;
			old := shelf;
			shelf := garbage;
			Leave;
			RETURN old
		END Swap;

		(* A condition that allocates, and may be preempted. *)
		PROCEDURE HasKey(waiter: HUGEINT): BOOLEAN;
		BEGIN
			Require(Runtime.ActivityNumber() = waiter, "a condition acts for its waiter");
			Check(NewGarbage(keys, 0));
			IF tickets MOD 16 = 0 THEN Runtime.Yield END;
			RETURN keys > 0
		END HasKey;

		PROCEDURE TakeKey*(style: LONGINT);
		VAR
			ticket: LONGINT;
			me: HUGEINT;
		BEGIN {EXCLUSIVE}
			Enter;
			me := occupant;
			ticket := tickets;
			INC(tickets);
			INC(waiting);
			Leave;
			CASE style OF
			| 0: AWAIT(keys > 0)
			| 1: AWAIT((keys > 0) & (served = ticket))
			| 2: AWAIT(HasKey(me))
			END;
			Arrive;
			Require(keys > 0, "a condition holds after its AWAIT");
			Require(served = ticket, "waiters go in order of arrival");
			INC(served);
			DEC(waiting);
			DEC(keys);
			Leave
		END TakeKey;

		PROCEDURE ReturnKey*;
		BEGIN {EXCLUSIVE}
			Enter;
			INC(keys);
			Leave
		END ReturnKey;
	END Room;

	(** A bounded buffer. Its items must come out as they went in. *)
	Channel* = OBJECT
	VAR
		items: POINTER TO ARRAY OF Garbage;
		in, out: LONGINT;

		PROCEDURE &Init*(capacity: LONGINT);
		BEGIN
			NEW(items, capacity)
		END Init;

		PROCEDURE Put*;
		BEGIN {EXCLUSIVE}
			AWAIT(in - out < LEN(items));
			items[in MOD LEN(items)] := NewGarbage(in, 0);
			INC(in)
		END Put;

		PROCEDURE Get*;
		BEGIN {EXCLUSIVE}
			AWAIT(in > out);
			Require(items[out MOD LEN(items)].key = out, "a buffer keeps its order");
			INC(out)
		END Get;
	END Channel;

	(** Counts the activities that have work left. *)
	Latch* = OBJECT
	VAR count-: LONGINT;

		PROCEDURE Add*(change: LONGINT);
		BEGIN {EXCLUSIVE}
			INC(count, change)
		END Add;

		PROCEDURE Wait*;
		BEGIN {EXCLUSIVE}
			AWAIT(count = 0)
		END Wait;
	END Latch;

(** The seed of the current round. *)
VAR seed*: HUGEINT;

	PROCEDURE Require*(holds: BOOLEAN; CONST promise: ARRAY OF CHAR);
	BEGIN
		IF ~holds THEN
			Out.String("broken with seed ");
			Out.Int(seed, 0);
			Out.String(": ");
			Out.String(promise);
			Out.Ln;
			Runtime.Exit(1)
		END
	END Require;

	PROCEDURE NewGarbage*(key, depth: LONGINT): Garbage;
	VAR
		garbage: Garbage;
		i: LONGINT;
	BEGIN
		NEW(garbage);
		garbage.key := key;
		IF key MOD 97 = 96 THEN NEW(garbage.bytes, key MOD 70000 + 1) ELSE NEW(garbage.bytes, key MOD 300 + 1) END;
		Require(garbage.bytes[LEN(garbage.bytes) - 1] = 0X, "new objects are zeroed");
		garbage.bytes[0] := CHR(key MOD 256);
		garbage.bytes[LEN(garbage.bytes) - 1] := CHR(key MOD 256);
		IF depth > 0 THEN
			NEW(garbage.children, key MOD 5);
			FOR i := 0 TO LEN(garbage.children) - 1 DO garbage.children[i] := NewGarbage(key * 31 + i, depth - 1) END
		END;
		RETURN garbage
	END NewGarbage;

	PROCEDURE Check*(garbage: Garbage);
	VAR i: LONGINT;
	BEGIN
		IF garbage = NIL THEN RETURN END;
		Require(ORD(garbage.bytes[0]) = garbage.key MOD 256, "objects stay intact");
		Require(garbage.bytes[0] = garbage.bytes[LEN(garbage.bytes) - 1], "objects stay intact");
		IF garbage.children # NIL THEN
			FOR i := 0 TO LEN(garbage.children) - 1 DO
				Require(garbage.children[i].key = garbage.key * 31 + i, "objects stay intact");
				Check(garbage.children[i])
			END
		END
	END Check;

END Resources.
