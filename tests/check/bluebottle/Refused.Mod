(* test: error *)
(* The 2004 report forbids all this; Tolerated.Mod shows what `--address-bits 32` makes of it. *)
MODULE Refused;
IMPORT Devices;

TYPE
	Card = OBJECT (Devices.Device)
		VAR state: CHAR; (* ERROR already a field of a base type *)
		PROCEDURE Kind(): CHAR;
		BEGIN
			INC(sent); (* ERROR exported read-only here *)
			RETURN card.Kind^() (* ERROR own receiver *)
		END Kind;
	END Card;
	Extra = POINTER TO RECORD (Card) END; (* ERROR can only extend a record or a pointer to one *)

VAR card: Card; device: Devices.Device; text: POINTER TO ARRAY OF CHAR;

PROCEDURE Show(VAR text: ARRAY OF CHAR); END Show;

PROCEDURE Sum(count: LONGINT);
	VAR
		cells: ARRAY count OF CHAR; (* ERROR a constant is needed *)
		Card: Card; (* ERROR is a variable, but a type is needed *)
END Sum;

BEGIN
	Show(device.name); (* ERROR is read-only *)
	Show(text); (* ERROR write text^ *)
	IF FALSE THEN Show(card) END (* ERROR cannot pass a Card *)
END Refused.
