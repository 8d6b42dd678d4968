(* test: run *)
(* Calls through definitions, across modules and along both kinds of inheritance. *)
MODULE Definitions;

IMPORT C := Contracts;

DEFINITION Solid REFINES C.Measured;
	PROCEDURE Weight(): HUGEINT;
END Solid;

DEFINITION Labelled REFINES C.Named;
END Labelled;

DEFINITION Gate;
	PROCEDURE Open;
	PROCEDURE Pass;
END Gate;

TYPE
	Link = OBJECT (C.Plain) IMPLEMENTS C.Linked, Labelled;
	END Link;

	Brick = OBJECT (Link) IMPLEMENTS Solid, C.Named;
		PROCEDURE Weight(): HUGEINT;
		BEGIN
			RETURN 5000000000
		END Weight;

		PROCEDURE Bounds(scale: REAL; margins: ARRAY OF INTEGER): C.Box;
			VAR box: C.Box;
		BEGIN
			box.width := scale * margins[0]; box.height := scale * LEN(margins); margins[0] := 0;
			RETURN box
		END Bounds;

		PROCEDURE Name*(VAR name: ARRAY OF CHAR);
		BEGIN
			Name^(name); name[0] := "s"
		END Name;
	END Brick;

	Tile = OBJECT (Brick)
		PROCEDURE Weight(): HUGEINT;
		BEGIN
			ASSERT(C.Is(C.Linked(SELF).Next(), "secret"));
			RETURN Weight^() + 1
		END Weight;
	END Tile;

	(* Its methods stand in another order than the definition's. *)
	Door = OBJECT IMPLEMENTS Gate;
		VAR open: BOOLEAN;

		PROCEDURE Pass;
		BEGIN {EXCLUSIVE}
			AWAIT(open)
		END Pass;

		PROCEDURE Open;
		BEGIN {EXCLUSIVE}
			open := TRUE
		END Open;

	BEGIN {ACTIVE}
		Gate(SELF).Open
	END Door;

VAR link: Link; brick: Brick; tile: Tile; door: Door; all: ARRAY 4 OF OBJECT; any: PTR; box: C.Box;
	margins: ARRAY 3 OF INTEGER; i, picks: LONGINT; name: ARRAY 8 OF CHAR; weigh: PROCEDURE {DELEGATE} (): HUGEINT;

	PROCEDURE Pick(i: LONGINT): OBJECT;
	BEGIN
		INC(picks);
		RETURN all[i]
	END Pick;

BEGIN
	NEW(link); NEW(brick); NEW(tile);
	all[0] := link; all[1] := brick; all[2] := tile; all[3] := C.NewSecret();
	link.next := brick; brick.next := tile; tile.next := all[3];
	FOR i := 1 TO 3 DO
		ASSERT(C.Is(all[0], "plain") & C.Is(all[1], "slain") & C.Is(all[2], "slain") & C.Is(all[3], "secret"))
	END;
	FOR i := 0 TO 2 DO ASSERT(C.Linked(all[i]).Next() = all[i + 1]); Labelled(all[i]).Name(name); ASSERT(name[1] = "l") END;
	ASSERT(Solid(C.Linked(link).Next()).Weight() = 5000000000);
	ASSERT(Solid(Pick(2)).Weight() = 5000000001); ASSERT(picks = 1);
	margins[0] := 4; any := tile;
	box := C.Measured(any).Bounds(0.5, margins); ASSERT((box.width = 2) & (box.height = 1.5) & (margins[0] = 4));
	box := Solid(any).Bounds(2, margins); ASSERT(box.width = 8);
	weigh := Solid(all[2]).Weight; ASSERT(weigh() = 5000000001);
	NEW(door); Gate(door).Pass; ASSERT(door.open)
END Definitions.
