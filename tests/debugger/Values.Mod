(* test: run *)
(*$ dialect 2019 *)
MODULE Values;

IMPORT Shapes;

TYPE
	Colour = ENUM red, green END;
	Shade = ENUM (Colour) grey END;
	Point = RECORD x, y: SIGNED16 END;
	Pixel = RECORD (Point) shade: Shade END;
	Node = POINTER TO RECORD value: INTEGER; next: Node END;
	Grid = POINTER TO ARRAY OF ARRAY OF INTEGER;
	Circle = OBJECT (Shapes.Shape)
	VAR radius: REAL;

		PROCEDURE Grow;
		BEGIN radius := radius + 1
		END Grow;
	END Circle;

VAR
	counter: INTEGER;
	list: Node;
	huge: ARRAY 5000000 OF SIGNED64;

PROCEDURE Scalars(small: SIGNED8; VAR large: UNSIGNED64; ratio: FLOAT32);
VAR flag: BOOLEAN; letter: CHAR; bits: SET; few: SET8; shade: Shade; n, N {ALIGNED(64)}: INTEGER;
BEGIN
	flag := TRUE; letter := "q"; bits := {1, 3..5, 63}; few := {7}; shade := Shade.green;
	n := 1; N := 2; ASSERT(ADDRESSOF(N) MOD 64 = 0);
	large := 0 (* scalars *)
END Scalars;

PROCEDURE Structures(VAR pixel: Pixel; point: Point; text: ARRAY OF CHAR);
VAR shape: Shapes.Shape; circle: Circle; action: PROCEDURE {DELEGATE}; twice: PROCEDURE (n: INTEGER): INTEGER;
BEGIN
	NEW(circle); circle.x := 4; circle.radius := 1.5;
	shape := circle; action := circle.Grow; twice := Shapes.Twice;
	action (* structures *)
END Structures;

PROCEDURE Arrays(CONST table: ARRAY OF ARRAY OF INTEGER; grid: Grid);
VAR points: POINTER TO ARRAY OF Point; empty: POINTER TO ARRAY OF INTEGER; fixed: ARRAY 2, 2 OF SIGNED8;
BEGIN
	NEW(points, 2); points[1].y := 9; NEW(empty, 0); fixed[1, 0] := -1;
	INC(counter) (* arrays *)
END Arrays;

PROCEDURE Outer(depth: INTEGER; VAR row: ARRAY OF INTEGER);
VAR hidden: INTEGER;

	PROCEDURE Middle;
	VAR hidden: CHAR;

		PROCEDURE Inner(step: INTEGER);
		BEGIN
			hidden := "m";
			INC(row[0], depth + step) (* captured *)
		END Inner;

	BEGIN Inner(5)
	END Middle;

	PROCEDURE Hide;
	BEGIN hidden := 1
	END Hide;

BEGIN
	Hide; Middle
END Outer;

PROCEDURE Guarded(n: INTEGER): INTEGER;
VAR point: Point;
BEGIN
	point.x := 6; RESULT := n + 1;
	RETURN RESULT (* guarded *)
FINALLY
	RETURN 0
END Guarded;

PROCEDURE Brief(a, b: INTEGER): INTEGER; BEGIN RETURN a - b END Brief;

PROCEDURE Run;
VAR large: UNSIGNED64; pixel: Pixel; point: Point; grid: Grid; table: ARRAY 2, 3 OF INTEGER; i, j: INTEGER;
BEGIN
	large := MAX(UNSIGNED64);
	Scalars(-3, large, 0.25);
	pixel.x := 1; pixel.y := 2; pixel.shade := Shade.grey; point.y := -8;
	Structures(pixel, point, "text");
	NEW(grid, 3, 2);
	FOR i := 0 TO 1 DO
		FOR j := 0 TO 2 DO table[i, j] := 10 * i + j; grid[j, i] := 10 * j + i END
	END;
	Arrays(table, grid);
	Outer(2, table[1]);
	ASSERT(Guarded(41) = 42);
	ASSERT(Brief(9, 4) = 5)
END Run;

BEGIN
	counter := 12; huge[4999999] := 77;
	NEW(list); NEW(list.next); list.next.value := 2;
	Run
END Values.
