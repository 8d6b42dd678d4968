(* test: run --dialect 2019 *)
(* The operator whose parameters are nearest to the operands is chosen. *)
MODULE Overloading;

TYPE
	Base = RECORD n: INTEGER END;
	Derived = RECORD (Base) END;

	Table = OBJECT
		VAR cells: ARRAY 4 OF INTEGER;
		OPERATOR "[]"(index: INTEGER): INTEGER; BEGIN RETURN cells[index] END "[]";
		OPERATOR "[]"(index, value: INTEGER); BEGIN cells[index] := 2 * value END "[]";
		OPERATOR "[]"(row, column: SIGNED8): INTEGER; BEGIN RETURN cells[2 * row + column] END "[]";
	END Table;

VAR base: Base; derived: Derived; table: Table; wide: SIGNED64;

OPERATOR "+"(CONST a: Base; b: FLOAT64): INTEGER; BEGIN RETURN 1 END "+";
OPERATOR "+"(CONST a: Base; b: SIGNED32): INTEGER; BEGIN RETURN 2 END "+";
OPERATOR "+"(CONST a: Derived; b: SIGNED32): INTEGER; BEGIN RETURN 3 END "+";
OPERATOR "ABS"(CONST a: Base): INTEGER; BEGIN RETURN ABS(a.n) END "ABS";
OPERATOR ":="(VAR a: Base; n: INTEGER); BEGIN a.n := n END ":=";

PROCEDURE Converted(): Base;
BEGIN RETURN 7
END Converted;

BEGIN
	ASSERT((base + wide = 1) & (base + 1 = 2) & (derived + 1 = 3));
	base := -5;
	ASSERT((ABS(base) = 5) & (Converted().n = 7));
	NEW(table);
	table[1] := 4;
	ASSERT((table[1] = 8) & (table[0, 1] = 8))
END Overloading.
