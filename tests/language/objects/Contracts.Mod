(* Definitions, and an object that implements some, for Definitions.Mod. *)
MODULE Contracts;

DEFINITION Named;
	PROCEDURE Name(VAR name: ARRAY OF CHAR);
END Named;

DEFINITION Measured REFINES Named;
	PROCEDURE Bounds(scale: REAL; margins: ARRAY OF INTEGER): Box;
END Measured;

DEFINITION Linked;
	PROCEDURE Next(): OBJECT;
END Linked;

TYPE
	Box* = RECORD width*, height*: REAL END;

	Plain* = OBJECT
		VAR next*: OBJECT;

		PROCEDURE Next*(): OBJECT;
		BEGIN
			RETURN next
		END Next;

		PROCEDURE Name*(VAR name: ARRAY OF CHAR);
		BEGIN
			COPY("plain", name)
		END Name;
	END Plain;

	Secret = OBJECT IMPLEMENTS Named;
		PROCEDURE Name(VAR name: ARRAY OF CHAR);
		BEGIN
			COPY("secret", name)
		END Name;
	END Secret;

	PROCEDURE NewSecret*(): OBJECT;
		VAR secret: Secret;
	BEGIN
		NEW(secret);
		RETURN secret
	END NewSecret;

	PROCEDURE Is*(object: OBJECT; expected: ARRAY OF CHAR): BOOLEAN;
		VAR name: ARRAY 16 OF CHAR;
	BEGIN
		Named(object).Name(name);
		RETURN name = expected
	END Is;

END Contracts.
