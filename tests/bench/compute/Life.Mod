(* Conway's game on a torus: a nine-point stencil over two-dimensional open arrays of bytes. *)
MODULE Life;

IMPORT Inputs, Out;

TYPE Grid = ARRAY OF ARRAY OF SHORTINT;

PROCEDURE Step(VAR old, new: Grid);
VAR height, width, x, y, up, down, left, right, around: LONGINT;
BEGIN
	height := LEN(old, 0); width := LEN(old, 1);
	FOR y := 0 TO height - 1 DO
		up := (y + height - 1) MOD height; down := (y + 1) MOD height;
		FOR x := 0 TO width - 1 DO
			IF x = 0 THEN left := width - 1 ELSE left := x - 1 END;
			IF x = width - 1 THEN right := 0 ELSE right := x + 1 END;
			around := old[up, left] + old[up, x] + old[up, right] + old[y, left] + old[y, right]
				+ old[down, left] + old[down, x] + old[down, right];
			IF (around = 3) OR (around = 2) & (old[y, x] = 1) THEN new[y, x] := 1 ELSE new[y, x] := 0 END
		END
	END
END Step;

PROCEDURE Run(height, width, generations: LONGINT);
VAR a, b: POINTER TO Grid; x, y, i, alive: LONGINT;
BEGIN
	NEW(a, height, width); NEW(b, height, width);
	FOR y := 0 TO height - 1 DO
		FOR x := 0 TO width - 1 DO a[y, x] := SHORT(SHORT(Inputs.Below(5) DIV 3)) END
	END;
	FOR i := 1 TO generations DIV 2 DO Step(a^, b^); Step(b^, a^) END;
	alive := 0;
	FOR y := 0 TO height - 1 DO
		FOR x := 0 TO width - 1 DO INC(alive, a[y, x]) END
	END;
	Out.Int(alive, 0); Out.Ln
END Run;

VAR size: LONGINT;

BEGIN
	FOR size := 150 TO 250 BY 50 DO Run(size, size + 70, 600) END
END Life.
