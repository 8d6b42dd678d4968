(* Method calls: shapes of four types, with overriding, super calls and type tests, bounce in a box. *)
MODULE Shapes;

IMPORT Inputs, Out;

CONST Count = 500; Frames = 60000; Side = 1000;

TYPE
	Shape = OBJECT
	VAR x, y, dx, dy: LONGINT; next: Shape;

		PROCEDURE Place;
		BEGIN
			x := Inputs.Below(Side); y := Inputs.Below(Side);
			dx := Inputs.Below(9) - 4; dy := Inputs.Below(9) - 4
		END Place;

		PROCEDURE Width(): LONGINT;
		BEGIN
			RETURN 1
		END Width;

		PROCEDURE Area(): LONGINT;
		BEGIN
			RETURN Width() * Width()
		END Area;

		PROCEDURE IsOutside(position: LONGINT): BOOLEAN;
		BEGIN
			RETURN (position < 0) OR (position + Width() > Side + 50)
		END IsOutside;

		PROCEDURE Move;
		BEGIN
			INC(x, dx); INC(y, dy);
			IF IsOutside(x) THEN dx := -dx END;
			IF IsOutside(y) THEN dy := -dy END
		END Move;

	END Shape;

	Square = OBJECT (Shape)
	VAR side: LONGINT;

		PROCEDURE &Init(side: LONGINT);
		BEGIN
			SELF.side := side
		END Init;

		PROCEDURE Width(): LONGINT;
		BEGIN
			RETURN side
		END Width;

	END Square;

	Frame = OBJECT (Square)
	VAR moves: LONGINT;

		PROCEDURE Area(): LONGINT;
		BEGIN
			RETURN Area^() - (side - 2) * (side - 2)
		END Area;

		PROCEDURE Move;
		BEGIN
			Move^; INC(moves)
		END Move;

	END Frame;

	Circle = OBJECT (Shape)
	VAR radius: LONGINT;

		PROCEDURE &Init(radius: LONGINT);
		BEGIN
			SELF.radius := radius
		END Init;

		PROCEDURE Width(): LONGINT;
		BEGIN
			RETURN 2 * radius
		END Width;

		PROCEDURE Area(): LONGINT;
		BEGIN
			RETURN radius * radius * 355 DIV 113
		END Area;

	END Circle;

PROCEDURE NewShape(kind, size: LONGINT): Shape;
VAR shape: Shape; square: Square; frame: Frame; circle: Circle;
BEGIN
	CASE kind OF
	| 0: NEW(shape)
	| 1: NEW(square, size); shape := square
	| 2: NEW(frame, size); shape := frame
	| 3: NEW(circle, size); shape := circle
	END;
	shape.Place;
	RETURN shape
END NewShape;

PROCEDURE Run;
VAR first, shape: Shape; i: LONGINT; sum: HUGEINT;
BEGIN
	first := NIL; sum := 0;
	FOR i := 1 TO Count DO
		shape := NewShape(i DIV 3 MOD 4, 2 + i MOD 20); shape.next := first; first := shape
	END;
	FOR i := 1 TO Frames DO
		shape := first;
		WHILE shape # NIL DO
			shape.Move;
			sum := sum + shape.Area() + shape.x;
			IF shape IS Frame THEN sum := sum + shape(Frame).moves END;
			shape := shape.next
		END
	END;
	Out.Int(sum, 0); Out.Ln
END Run;

BEGIN
	Run
END Shapes.
