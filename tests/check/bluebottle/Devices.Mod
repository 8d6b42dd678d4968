MODULE Devices;

TYPE
	Device* = OBJECT
		VAR name-: ARRAY 8 OF CHAR; sent-, state*: LONGINT;
		PROCEDURE &Init*; BEGIN name := "base" END Init;
		PROCEDURE Kind*(): CHAR; BEGIN RETURN "b" END Kind;
	END Device;

END Devices.
