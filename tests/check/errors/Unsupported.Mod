(* test: error --dialect 2019 *)
MODULE Unsupported;

TYPE
	Vector = ARRAY [*] OF REAL; (* ERROR math arrays are not supported *)
	Filter = CELL (in: PORT IN) END Filter; (* ERROR Active Cells are not supported *)
	Closed = OBJECT PROCEDURE ~Close; END Close; END Closed; (* ERROR finalizers *)

VAR
	v: Vector;
	z: COMPLEX; (* ERROR COMPLEX numbers are not supported *)
	slice: RANGE; (* ERROR RANGE values are not supported *)
	r: REAL;

PROCEDURE {OPENING} First; END First; (* ERROR {OPENING} is not supported *)
PROCEDURE Place(): VAR REAL; END Place; (* ERROR VAR results are not supported *)

BEGIN
	v[0] := z + slice;
	r := SUM([1, 2]) ** RE(r)
END Unsupported.
