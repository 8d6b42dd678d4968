(** One round of the stress test: a random cast of activities on a random stage. *)
MODULE Plays;

IMPORT Runtime, Resources;

CONST
	(* The number of the one kind of trap that is meant to happen. Any other ends its activity, and so fails the test. *)
	Deliberate = 77;

TYPE
	Comparison = PROCEDURE {C} (VAR left, right: LONGINT): LONGINT;

	Dice = OBJECT
	VAR state: HUGEINT;

		PROCEDURE &Init(seed: HUGEINT);
		BEGIN
			state := seed
		END Init;

		PROCEDURE Roll(sides: LONGINT): LONGINT;
		BEGIN
			state := state * 6364136223846793005 + 1442695040888963407;
			RETURN SHORT(state DIV 4294967296 MOD sides)
		END Roll;
	END Dice;

	(* Moves a fixed number of items through a channel, in one direction. *)
	Porter = OBJECT
	VAR
		step: Resources.Action;
		count: LONGINT;

		PROCEDURE &Init(step: Resources.Action; count: LONGINT);
		BEGIN
			SELF.step := step;
			SELF.count := count;
			latch.Add(1)
		END Init;

	BEGIN {ACTIVE}
		WHILE count > 0 DO
			step;
			DEC(count)
		END;
		latch.Add(-1)
	END Porter;

	(* Computes until all others are done, which they must manage in spite of it. *)
	Hog = OBJECT
	VAR done: BOOLEAN;
	BEGIN {ACTIVE}
		REPEAT UNTIL done
	END Hog;

	Actor = OBJECT
	VAR
		dice: Dice;
		steps: LONGINT;
		(* The index of the innermost room that it is in. Rooms are entered in order, so there is no deadlock. *)
		room: LONGINT;
		expectsTrap: BOOLEAN;

		PROCEDURE &Init(seed: HUGEINT; steps: LONGINT);
		BEGIN
			NEW(dice, seed);
			SELF.steps := steps;
			room := -1;
			latch.Add(1)
		END Init;

		PROCEDURE Dawdle;
		VAR
			start, time: HUGEINT;
			numbers: ARRAY 3 OF LONGINT;
			garbage: Resources.Garbage;
		BEGIN
			start := Runtime.Now();
			time := dice.Roll(200000);
			garbage := Resources.NewGarbage(dice.Roll(1000000), dice.Roll(3));
			CASE dice.Roll(100) OF
			| 0..9: Runtime.Yield
			| 10: REPEAT UNTIL Runtime.Now() > start + time
			| 11:
				Runtime.Sleep(time);
				Resources.Require(Runtime.Now() >= start + time, "no timer fires early")
			| 12:
				IF ~Runtime.Wait(signal, signal.count, time) THEN
					Resources.Require(Runtime.Now() >= start + time, "no time-out comes early")
				END
			| 13..15: Runtime.Notify(signal)
			| 16: SleepInC(SHORT(time DIV 1000))
			| 17: Sort(numbers, LEN(numbers), SIZE(LONGINT), Compare)
			| 18: IF dice.Roll(10) = 0 THEN Runtime.Collect END
			| 19: Runtime.SetPriority(Runtime.NormalPriority + dice.Roll(2))
			ELSE
			END;
			Resources.Check(garbage)
		END Dawdle;

		PROCEDURE VisitDeeper;
		VAR outer: LONGINT;
		BEGIN
			Dawdle;
			outer := room;
			INC(room, 1 + dice.Roll(LEN(rooms)));
			IF room < LEN(rooms) THEN rooms[room].Visit(VisitDeeper) END;
			room := outer
		END VisitDeeper;

		PROCEDURE Fail;
		BEGIN
			rooms[room].Leave;
			expectsTrap := TRUE;
			HALT(Deliberate)
		END Fail;

		PROCEDURE VisitAndFail;
		BEGIN
			room := dice.Roll(LEN(rooms));
			rooms[room].Visit(Fail)
		FINALLY
			Resources.Require(expectsTrap & ~Runtime.Holds(rooms[room]), "a trap releases the monitor");
			expectsTrap := FALSE;
			room := -1
		END VisitAndFail;

		PROCEDURE Step;
		VAR
			chosen: Resources.Room;
			child: Actor;
		BEGIN
			chosen := rooms[dice.Roll(LEN(rooms))];
			CASE dice.Roll(10) OF
			| 0..2: VisitDeeper
			| 3..5:
				chosen.TakeKey(dice.Roll(3));
				Dawdle;
				chosen.ReturnKey
			| 6..8: Resources.Check(chosen.Swap(Resources.NewGarbage(dice.Roll(1000000), dice.Roll(5))))
			| 9:
				(* A child has fewer steps than its parent has left, or seeds that lead back to themselves would never end. *)
				IF dice.Roll(200) = 0 THEN VisitAndFail ELSE NEW(child, dice.Roll(MAX(LONGINT)), dice.Roll(MIN(steps, 8))) END
			END
		END Step;

	BEGIN {ACTIVE}
		WHILE steps > 0 DO
			Step;
			DEC(steps)
		END;
		latch.Add(-1)
	END Actor;

VAR
	rooms: POINTER TO ARRAY OF Resources.Room;
	latch: Resources.Latch;
	signal: Runtime.Signal;
	(* Outlives the rounds, so that the heap is large enough for parallel marking. *)
	archive: ARRAY 256 OF Resources.Garbage;

	PROCEDURE {C} SleepInC(microseconds: LONGINT) EXTERN "usleep";
	PROCEDURE {C} Sort(VAR numbers: ARRAY OF LONGINT; count, size: HUGEINT; compare: Comparison) EXTERN "qsort";

	PROCEDURE {C} Compare(VAR left, right: LONGINT): LONGINT;
	VAR garbage: Resources.Garbage;
	BEGIN
		garbage := Resources.NewGarbage(left + 3, 2);
		Runtime.Yield;
		Resources.Check(garbage);
		RETURN left - right
	END Compare;

	PROCEDURE StartPorters(dice: Dice);
	VAR
		channel: Resources.Channel;
		porter: Porter;
		producers, consumers, share, i: LONGINT;
	BEGIN
		NEW(channel, 1 + dice.Roll(2) * dice.Roll(64));
		producers := 1 + dice.Roll(4);
		consumers := 1 + dice.Roll(4);
		share := dice.Roll(300);
		FOR i := 1 TO producers DO NEW(porter, channel.Put, consumers * share) END;
		FOR i := 1 TO consumers DO NEW(porter, channel.Get, producers * share) END
	END StartPorters;

	PROCEDURE Perform*(seed: HUGEINT);
	VAR
		dice: Dice;
		actor: Actor;
		hog: Hog;
		i: LONGINT;
	BEGIN
		NEW(dice, seed);
		NEW(latch);
		NEW(rooms, 1 + dice.Roll(8));
		FOR i := 0 TO LEN(rooms) - 1 DO NEW(rooms[i], 1 + dice.Roll(3)) END;
		IF dice.Roll(16) = 0 THEN NEW(hog) END;
		FOR i := 0 TO dice.Roll(30) DO NEW(actor, dice.Roll(MAX(LONGINT)), dice.Roll(60)) END;
		FOR i := 1 TO dice.Roll(3) DO StartPorters(dice) END;
		i := dice.Roll(LEN(archive));
		Resources.Check(archive[i]);
		archive[i] := Resources.NewGarbage(dice.Roll(1000000), 6);
		latch.Wait;
		IF hog # NIL THEN hog.done := TRUE END
	END Perform;

END Plays.
