(*$ dialect 2019 *)
(* A five-point stencil over a grid that lies in a flat open array. *)
MODULE Heat;

IMPORT Inputs, Out;

PROCEDURE Step(CONST old: ARRAY OF REAL; VAR next: ARRAY OF REAL; width, height: INTEGER);
VAR x, y: INTEGER;
BEGIN
	FOR y := 1 TO height - 2 DO
		FOR x := 1 TO width - 2 DO
			next[y * width + x] := 0.5 * old[y * width + x] + 0.125 * (old[y * width + x - 1]
				+ old[y * width + x + 1] + old[(y - 1) * width + x] + old[(y + 1) * width + x])
		END
	END
END Step;

PROCEDURE Run(width, height, steps: INTEGER);
VAR a, b, t: POINTER TO ARRAY OF REAL; i: INTEGER; total: REAL;
BEGIN
	NEW(a, width * height); NEW(b, width * height);
	FOR i := 0 TO width * height - 1 DO a[i] := Inputs.Below(1000); b[i] := a[i] END;
	FOR i := 1 TO steps DO
		Step(a^, b^, width, height);
		t := a; a := b; b := t
	END;
	total := 0;
	FOR i := 0 TO width * height - 1 DO total := total + a[i] END;
	Out.Int(ENTIER(total), 0); Out.Ln
END Run;

VAR width: INTEGER;

BEGIN
	FOR width := 100 TO 300 BY 50 DO Run(width, 450 - width, 2000) END
END Heat.
