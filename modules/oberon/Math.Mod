(*$ dialect 2004 *)
(** The elementary functions of the Oakwood guidelines, on REAL. Angles are in radians. An argument outside
	a function's domain gives NaN or an infinity, as in C. *)
MODULE Math;

CONST
	(** The ratio of a circle's circumference to its diameter. *)
	pi* = 3.14159265358979323846;
	(** The base of the natural logarithm. *)
	e* = 2.71828182845904523536;

	PROCEDURE {C, LEAF} CSqrt(x: REAL): REAL EXTERN "sqrtf";
	PROCEDURE {C, LEAF} CPow(x, y: REAL): REAL EXTERN "powf";
	PROCEDURE {C, LEAF} CExp(x: REAL): REAL EXTERN "expf";
	PROCEDURE {C, LEAF} CLog(x: REAL): REAL EXTERN "logf";
	PROCEDURE {C, LEAF} CSin(x: REAL): REAL EXTERN "sinf";
	PROCEDURE {C, LEAF} CCos(x: REAL): REAL EXTERN "cosf";
	PROCEDURE {C, LEAF} CTan(x: REAL): REAL EXTERN "tanf";
	PROCEDURE {C, LEAF} CAsin(x: REAL): REAL EXTERN "asinf";
	PROCEDURE {C, LEAF} CAcos(x: REAL): REAL EXTERN "acosf";
	PROCEDURE {C, LEAF} CAtan(x: REAL): REAL EXTERN "atanf";
	PROCEDURE {C, LEAF} CAtan2(y, x: REAL): REAL EXTERN "atan2f";
	PROCEDURE {C, LEAF} CSinh(x: REAL): REAL EXTERN "sinhf";
	PROCEDURE {C, LEAF} CCosh(x: REAL): REAL EXTERN "coshf";
	PROCEDURE {C, LEAF} CTanh(x: REAL): REAL EXTERN "tanhf";
	PROCEDURE {C, LEAF} CAsinh(x: REAL): REAL EXTERN "asinhf";
	PROCEDURE {C, LEAF} CAcosh(x: REAL): REAL EXTERN "acoshf";
	PROCEDURE {C, LEAF} CAtanh(x: REAL): REAL EXTERN "atanhf";
	PROCEDURE {C, LEAF} CFloor(x: REAL): REAL EXTERN "floorf";

	(** The square root of x. *)
	PROCEDURE sqrt*(x: REAL): REAL;
	BEGIN
		RETURN CSqrt(x)
	END sqrt;

	(** x raised to the power y. *)
	PROCEDURE power*(x, y: REAL): REAL;
	BEGIN
		RETURN CPow(x, y)
	END power;

	(** e raised to the power x. *)
	PROCEDURE exp*(x: REAL): REAL;
	BEGIN
		RETURN CExp(x)
	END exp;

	(** The natural logarithm of x. *)
	PROCEDURE ln*(x: REAL): REAL;
	BEGIN
		RETURN CLog(x)
	END ln;

	(** The logarithm of x to the given base. *)
	PROCEDURE log*(x, base: REAL): REAL;
	BEGIN
		RETURN CLog(x) / CLog(base)
	END log;

	(** The whole number nearest to x; of two, the larger. *)
	PROCEDURE round*(x: REAL): REAL;
	VAR below: REAL;
	BEGIN
		below := CFloor(x);
		IF x - below >= 0.5 THEN
			RETURN below + 1
		END;
		RETURN below
	END round;

	(** The sine of x. *)
	PROCEDURE sin*(x: REAL): REAL;
	BEGIN
		RETURN CSin(x)
	END sin;

	(** The cosine of x. *)
	PROCEDURE cos*(x: REAL): REAL;
	BEGIN
		RETURN CCos(x)
	END cos;

	(** The tangent of x. *)
	PROCEDURE tan*(x: REAL): REAL;
	BEGIN
		RETURN CTan(x)
	END tan;

	(** The angle from -pi/2 to pi/2 whose sine is x. *)
	PROCEDURE arcsin*(x: REAL): REAL;
	BEGIN
		RETURN CAsin(x)
	END arcsin;

	(** The angle from 0 to pi whose cosine is x. *)
	PROCEDURE arccos*(x: REAL): REAL;
	BEGIN
		RETURN CAcos(x)
	END arccos;

	(** The angle from -pi/2 to pi/2 whose tangent is x. *)
	PROCEDURE arctan*(x: REAL): REAL;
	BEGIN
		RETURN CAtan(x)
	END arctan;

	(** The angle from -pi to pi at which the point (x, y) lies. *)
	PROCEDURE arctan2*(y, x: REAL): REAL;
	BEGIN
		RETURN CAtan2(y, x)
	END arctan2;

	(** The hyperbolic sine of x. *)
	PROCEDURE sinh*(x: REAL): REAL;
	BEGIN
		RETURN CSinh(x)
	END sinh;

	(** The hyperbolic cosine of x. *)
	PROCEDURE cosh*(x: REAL): REAL;
	BEGIN
		RETURN CCosh(x)
	END cosh;

	(** The hyperbolic tangent of x. *)
	PROCEDURE tanh*(x: REAL): REAL;
	BEGIN
		RETURN CTanh(x)
	END tanh;

	(** The inverse of sinh. *)
	PROCEDURE arcsinh*(x: REAL): REAL;
	BEGIN
		RETURN CAsinh(x)
	END arcsinh;

	(** The inverse of cosh. *)
	PROCEDURE arccosh*(x: REAL): REAL;
	BEGIN
		RETURN CAcosh(x)
	END arccosh;

	(** The inverse of tanh. *)
	PROCEDURE arctanh*(x: REAL): REAL;
	BEGIN
		RETURN CAtanh(x)
	END arctanh;

END Math.
