(* Records and floating point: bodies attract each other, with vectors as small records. *)
MODULE Gravity;

IMPORT Inputs, MathL, Out;

CONST Count = 24; Steps = 250000; Interval = 0.001D0;

TYPE
	Vector = RECORD x, y, z: LONGREAL END;
	Body = RECORD position, velocity: Vector; mass: LONGREAL END;

VAR bodies: ARRAY Count OF Body;

PROCEDURE Difference(VAR a, b: Vector): Vector;
VAR c: Vector;
BEGIN
	c.x := a.x - b.x; c.y := a.y - b.y; c.z := a.z - b.z;
	RETURN c
END Difference;

PROCEDURE Dot(a, b: Vector): LONGREAL;
BEGIN
	RETURN a.x * b.x + a.y * b.y + a.z * b.z
END Dot;

PROCEDURE AddScaled(VAR a: Vector; b: Vector; factor: LONGREAL);
BEGIN
	a.x := a.x + b.x * factor; a.y := a.y + b.y * factor; a.z := a.z + b.z * factor
END AddScaled;

PROCEDURE Advance(VAR bodies: ARRAY OF Body);
VAR i, j: LONGINT; d: Vector; square, pull: LONGREAL;
BEGIN
	FOR i := 0 TO LEN(bodies) - 1 DO
		FOR j := i + 1 TO LEN(bodies) - 1 DO
			d := Difference(bodies[i].position, bodies[j].position);
			square := Dot(d, d) + 1;
			pull := Interval / (square * MathL.sqrt(square));
			AddScaled(bodies[i].velocity, d, -bodies[j].mass * pull);
			AddScaled(bodies[j].velocity, d, bodies[i].mass * pull)
		END
	END;
	FOR i := 0 TO LEN(bodies) - 1 DO AddScaled(bodies[i].position, bodies[i].velocity, Interval) END
END Advance;

VAR i: LONGINT; energy: LONGREAL;

BEGIN
	FOR i := 0 TO Count - 1 DO
		bodies[i].position.x := Inputs.Below(100);
		bodies[i].position.y := Inputs.Below(100);
		bodies[i].position.z := Inputs.Below(100);
		bodies[i].mass := 1 + Inputs.Below(5)
	END;
	FOR i := 1 TO Steps DO Advance(bodies) END;
	FOR i := 0 TO Count - 1 DO energy := energy + bodies[i].mass * Dot(bodies[i].velocity, bodies[i].velocity) END;
	Out.Int(ENTIER(energy * 1000), 0); Out.Ln
END Gravity.
