(* test: run *)
MODULE MathFunctions;

IMPORT Math, MathL, Narrow := Math IN A2, Wide := MathL IN A2;

PROCEDURE Near(x, y: LONGREAL);
BEGIN ASSERT(ABS(x - y) < 1.0D-14)
END Near;

PROCEDURE Rough(x, y: REAL);
BEGIN ASSERT(ABS(x - y) < 1.0E-5)
END Rough;

BEGIN
	Near(MathL.sqrt(6.25), 2.5);
	Near(MathL.power(2, 5), 32);
	Near(MathL.exp(1), MathL.e);
	Near(MathL.ln(MathL.e), 1);
	Near(MathL.log(81, 3), 4);
	Near(MathL.round(2.5), 3);
	Near(MathL.round(-2.5), -2);
	Near(MathL.round(-2.75), -3);
	Near(MathL.sin(MathL.pi / 6), 0.5);
	Near(MathL.cos(MathL.pi), -1);
	Near(MathL.tan(MathL.pi / 4), 1);
	Near(MathL.arcsin(1), MathL.pi / 2);
	Near(MathL.arccos(-1), MathL.pi);
	Near(MathL.arctan(1), MathL.pi / 4);
	Near(MathL.arctan2(1, -1), MathL.pi * 3 / 4);
	Near(MathL.sinh(MathL.ln(2)), 0.75);
	Near(MathL.cosh(MathL.ln(2)), 1.25);
	Near(MathL.tanh(MathL.ln(7) / 2), 0.75);
	Near(MathL.arcsinh(0.75), MathL.ln(2));
	Near(MathL.arccosh(1.25), MathL.ln(2));
	Near(MathL.arctanh(0.75), MathL.ln(7) / 2);
	Rough(Math.sqrt(6.25), 2.5);
	Rough(Math.power(2, 5), 32);
	Rough(Math.exp(1), Math.e);
	Rough(Math.ln(Math.e), 1);
	Rough(Math.log(81, 3), 4);
	Rough(Math.round(2.5), 3);
	Rough(Math.round(-2.5), -2);
	Rough(Math.round(-2.75), -3);
	Rough(Math.sin(Math.pi / 6), 0.5);
	Rough(Math.cos(Math.pi), -1);
	Rough(Math.tan(Math.pi / 4), 1);
	Rough(Math.arcsin(1), Math.pi / 2);
	Rough(Math.arccos(-1), Math.pi);
	Rough(Math.arctan(1), Math.pi / 4);
	Rough(Math.arctan2(1, -1), Math.pi * 3 / 4);
	Rough(Math.sinh(Math.ln(2)), 0.75);
	Rough(Math.cosh(Math.ln(2)), 1.25);
	Rough(Math.tanh(Math.ln(7) / 2), 0.75);
	Rough(Math.arcsinh(0.75), Math.ln(2));
	Rough(Math.arccosh(1.25), Math.ln(2));
	Rough(Math.arctanh(0.75), Math.ln(7) / 2);
	Near(Wide.exp(Wide.ln2), 2); Near(Wide.ln(Wide.e), 1); Near(Wide.sin(Wide.pi / 2) + Wide.cos(0), Wide.sqrt(4)); Near(Wide.arctan2(2), Wide.arctan(2));
	Rough(Narrow.exp(Narrow.ln2), 2); Rough(Narrow.ln(Narrow.e), 1); Rough(Narrow.sin(Narrow.pi / 2) + Narrow.cos(0), Narrow.sqrt(4)); Rough(Narrow.arctan2(2), Narrow.arctan(2));
	ASSERT(MathL.sqrt(-1) # MathL.sqrt(-1));
	ASSERT(MathL.ln(0) < MIN(LONGREAL))
END MathFunctions.
