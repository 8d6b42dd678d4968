(* test: error *)
MODULE Assignments;
IMPORT SYSTEM;

CONST one = 1;

TYPE
	Base = OBJECT PROCEDURE Act; END Act; END Base;
	Derived = OBJECT (Base) END Derived;

VAR
	i: INTEGER; l: LONGINT; s: SHORTINT; r: REAL; c: CHAR;
	short: ARRAY 4 OF CHAR; long: ARRAY 8 OF CHAR; text: POINTER TO ARRAY 4 OF CHAR;
	base: Base; derived: Derived; action: PROCEDURE;
	first: RECORD END;
	second: RECORD END;

PROCEDURE Next(): INTEGER;
BEGIN RETURN l (* ERROR cannot return a LONGINT as an INTEGER *)
END Next;

PROCEDURE Change(CONST fixed: ARRAY OF CHAR);
BEGIN fixed[0] := 0X (* ERROR declared as a CONST parameter here *)
END Change;

PROCEDURE Take(VAR to: ARRAY OF REAL; from: ARRAY OF REAL);
BEGIN to := from (* ERROR copy its elements in a loop *)
END Take;

BEGIN
	i := l; (* ERROR write SHORT(l) *)
	s := l; (* ERROR write SHORTINT(l) *)
	s := 300; (* ERROR holds -128 to 127 *)
	i := r; (* ERROR ENTIER(r) *)
	c := i; (* ERROR CHR(i) *)
	i := c; (* ERROR ORD(c) *)
	l := SYSTEM.ADR(i); (* ERROR --address-bits 32 *)
	short := "four"; (* ERROR needs 5 characters *)
	short := long; (* ERROR COPY *)
	short := text; (* ERROR write text^ *)
	derived := base; (* ERROR write the guard base(Derived) *)
	action := base.Act; (* ERROR {DELEGATE} *)
	i := Next; (* ERROR write () after it *)
	first := second; (* ERROR declare the type once *)
	one := 2; (* ERROR is a constant *)
	Next() := 2 (* ERROR is no variable *)
END Assignments.
