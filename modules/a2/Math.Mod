(*$ dialect 2019 *)
(** A2's elementary functions on FLOAT32. Angles are in radians. Math IN Oberon has more of them. *)
MODULE Math;

IMPORT Oakwood := Math IN Oberon;

CONST
	(** The base of the natural logarithm. *)
	e* = Oakwood.e;
	(** The ratio of a circle's circumference to its diameter. *)
	pi* = Oakwood.pi;
	(** The natural logarithm of 2. *)
	ln2* = 0.69314718055994530942;

	(** The square root of x. *)
	PROCEDURE sqrt*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.sqrt(x)
	END sqrt;

	(** e raised to the power x. *)
	PROCEDURE exp*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.exp(x)
	END exp;

	(** The natural logarithm of x. *)
	PROCEDURE ln*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.ln(x)
	END ln;

	(** The sine of x. *)
	PROCEDURE sin*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.sin(x)
	END sin;

	(** The cosine of x. *)
	PROCEDURE cos*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.cos(x)
	END cos;

	(** The angle from -pi/2 to pi/2 whose tangent is x. *)
	PROCEDURE arctan*(x: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.arctan(x)
	END arctan;

	(** The angle from -pi to pi at which the point (x, y) lies. *)
	PROCEDURE arctan2*(y: FLOAT32; x := 1.0: FLOAT32): FLOAT32;
	BEGIN
		RETURN Oakwood.arctan2(y, x)
	END arctan2;

END Math.
