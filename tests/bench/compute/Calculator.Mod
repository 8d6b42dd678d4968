(* A recursive-descent calculator: nested procedures that share variables and return results through VAR parameters. *)
MODULE Calculator;

IMPORT Inputs, Out;

CONST Modulus = 10007; Rounds = 12000;

VAR
	source: ARRAY 100000 OF CHAR;
	length: LONGINT;

PROCEDURE Put(ch: CHAR);
BEGIN
	source[length] := ch; INC(length)
END Put;

PROCEDURE Compose(depth: LONGINT);
VAR i: LONGINT;
BEGIN
	IF depth = 0 THEN
		FOR i := Inputs.Below(4) TO 0 BY -1 DO Put(CHR(ORD("0") + Inputs.Below(10))) END
	ELSE
		Put("("); Compose(depth - 1);
		FOR i := Inputs.Below(3) TO 0 BY -1 DO
			Put(" ");
			CASE Inputs.Below(3) OF 0: Put("+") | 1: Put("-") | 2: Put("*") END;
			Put(" "); Compose(depth - 1)
		END;
		Put(")")
	END
END Compose;

PROCEDURE Evaluate(VAR text: ARRAY OF CHAR; offset: LONGINT): LONGINT;
VAR position, result: LONGINT; ch: CHAR;

	PROCEDURE Next;
	BEGIN
		REPEAT ch := text[position]; INC(position) UNTIL ch # " "
	END Next;

	PROCEDURE Expression(VAR x: LONGINT);
	VAR y: LONGINT; operator: CHAR;

		PROCEDURE Factor(VAR x: LONGINT);
		BEGIN
			IF ch = "(" THEN
				Next; Expression(x); Next
			ELSE
				x := 0;
				WHILE (ch >= "0") & (ch <= "9") DO x := 10 * x + ORD(ch) - ORD("0"); Next END;
				INC(x, offset)
			END
		END Factor;

		PROCEDURE Term(VAR x: LONGINT);
		VAR y: LONGINT;
		BEGIN
			Factor(x);
			WHILE ch = "*" DO Next; Factor(y); x := x * y MOD Modulus END
		END Term;

	BEGIN
		Term(x);
		WHILE (ch = "+") OR (ch = "-") DO
			operator := ch; Next; Term(y);
			IF operator = "+" THEN x := (x + y) MOD Modulus ELSE x := (x + 3 * Modulus - y) MOD Modulus END
		END
	END Expression;

BEGIN
	position := 0; Next;
	Expression(result);
	RETURN result
END Evaluate;

VAR round, sum: LONGINT;

BEGIN
	Compose(7); Put(0X);
	FOR round := 1 TO Rounds DO INC(sum, Evaluate(source, round MOD Modulus)) END;
	Out.Int(sum, 0); Out.Ln
END Calculator.
