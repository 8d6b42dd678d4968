(*$ dialect 2004 *)
(** The elementary functions of the Oakwood guidelines, on LONGREAL. Angles are in radians. An argument outside
	a function's domain gives NaN or an infinity, as in C. *)
MODULE MathL;

CONST
	(** The ratio of a circle's circumference to its diameter. *)
	pi* = 3.14159265358979323846D0;
	(** The base of the natural logarithm. *)
	e* = 2.71828182845904523536D0;

	PROCEDURE {C, LEAF} CSqrt(x: LONGREAL): LONGREAL EXTERN "sqrt";
	PROCEDURE {C, LEAF} CPow(x, y: LONGREAL): LONGREAL EXTERN "pow";
	PROCEDURE {C, LEAF} CExp(x: LONGREAL): LONGREAL EXTERN "exp";
	PROCEDURE {C, LEAF} CLog(x: LONGREAL): LONGREAL EXTERN "log";
	PROCEDURE {C, LEAF} CSin(x: LONGREAL): LONGREAL EXTERN "sin";
	PROCEDURE {C, LEAF} CCos(x: LONGREAL): LONGREAL EXTERN "cos";
	PROCEDURE {C, LEAF} CTan(x: LONGREAL): LONGREAL EXTERN "tan";
	PROCEDURE {C, LEAF} CAsin(x: LONGREAL): LONGREAL EXTERN "asin";
	PROCEDURE {C, LEAF} CAcos(x: LONGREAL): LONGREAL EXTERN "acos";
	PROCEDURE {C, LEAF} CAtan(x: LONGREAL): LONGREAL EXTERN "atan";
	PROCEDURE {C, LEAF} CAtan2(y, x: LONGREAL): LONGREAL EXTERN "atan2";
	PROCEDURE {C, LEAF} CSinh(x: LONGREAL): LONGREAL EXTERN "sinh";
	PROCEDURE {C, LEAF} CCosh(x: LONGREAL): LONGREAL EXTERN "cosh";
	PROCEDURE {C, LEAF} CTanh(x: LONGREAL): LONGREAL EXTERN "tanh";
	PROCEDURE {C, LEAF} CAsinh(x: LONGREAL): LONGREAL EXTERN "asinh";
	PROCEDURE {C, LEAF} CAcosh(x: LONGREAL): LONGREAL EXTERN "acosh";
	PROCEDURE {C, LEAF} CAtanh(x: LONGREAL): LONGREAL EXTERN "atanh";
	PROCEDURE {C, LEAF} CFloor(x: LONGREAL): LONGREAL EXTERN "floor";

	(** The square root of x. *)
	PROCEDURE sqrt*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CSqrt(x)
	END sqrt;

	(** x raised to the power y. *)
	PROCEDURE power*(x, y: LONGREAL): LONGREAL;
	BEGIN
		RETURN CPow(x, y)
	END power;

	(** e raised to the power x. *)
	PROCEDURE exp*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CExp(x)
	END exp;

	(** The natural logarithm of x. *)
	PROCEDURE ln*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CLog(x)
	END ln;

	(** The logarithm of x to the given base. *)
	PROCEDURE log*(x, base: LONGREAL): LONGREAL;
	BEGIN
		RETURN CLog(x) / CLog(base)
	END log;

	(** The whole number nearest to x; of two, the larger. *)
	PROCEDURE round*(x: LONGREAL): LONGREAL;
	VAR below: LONGREAL;
	BEGIN
		below := CFloor(x);
		IF x - below >= 0.5 THEN
			RETURN below + 1
		END;
		RETURN below
	END round;

	(** The sine of x. *)
	PROCEDURE sin*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CSin(x)
	END sin;

	(** The cosine of x. *)
	PROCEDURE cos*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CCos(x)
	END cos;

	(** The tangent of x. *)
	PROCEDURE tan*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CTan(x)
	END tan;

	(** The angle from -pi/2 to pi/2 whose sine is x. *)
	PROCEDURE arcsin*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAsin(x)
	END arcsin;

	(** The angle from 0 to pi whose cosine is x. *)
	PROCEDURE arccos*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAcos(x)
	END arccos;

	(** The angle from -pi/2 to pi/2 whose tangent is x. *)
	PROCEDURE arctan*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAtan(x)
	END arctan;

	(** The angle from -pi to pi at which the point (x, y) lies. *)
	PROCEDURE arctan2*(y, x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAtan2(y, x)
	END arctan2;

	(** The hyperbolic sine of x. *)
	PROCEDURE sinh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CSinh(x)
	END sinh;

	(** The hyperbolic cosine of x. *)
	PROCEDURE cosh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CCosh(x)
	END cosh;

	(** The hyperbolic tangent of x. *)
	PROCEDURE tanh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CTanh(x)
	END tanh;

	(** The inverse of sinh. *)
	PROCEDURE arcsinh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAsinh(x)
	END arcsinh;

	(** The inverse of cosh. *)
	PROCEDURE arccosh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAcosh(x)
	END arccosh;

	(** The inverse of tanh. *)
	PROCEDURE arctanh*(x: LONGREAL): LONGREAL;
	BEGIN
		RETURN CAtanh(x)
	END arctanh;

END MathL.
