(* test: run --address-bits 32 *)
MODULE Tolerated;
IMPORT SYSTEM, Devices;

TYPE
	Card = OBJECT (Devices.Device)
		VAR state: CHAR; (* WARNING already a field of a base type *)
		PROCEDURE Init; (* WARNING should have the `&` too *)
		BEGIN Init^; INC(sent)
		END Init;
		PROCEDURE Kind(): CHAR;
		BEGIN RETURN CAP(card.Kind^()) (* WARNING own receiver *)
		END Kind;
	END Card;
	Extra = POINTER TO RECORD (Card) END; (* WARNING can only extend a record or a pointer to one *)

VAR card: Card; device: Devices.Device; text: POINTER TO ARRAY OF CHAR; address: LONGINT;

PROCEDURE First(VAR text: ARRAY OF CHAR): CHAR;
BEGIN RETURN text[0]
END First;

PROCEDURE Length(count: LONGINT): LONGINT;
	VAR
		cells: ARRAY count + 1 OF CHAR; (* WARNING will live on the heap *)
		Card: Card;
BEGIN
	cells := card.name;
	ASSERT(cells = "base");
	cells[count] := "x";
	RETURN LEN(cells)
END Length;

BEGIN
	NEW(card);
	device := card;
	ASSERT((card.sent = 1) & (device.Kind() = "B") & (Length(9) = 10));
	ASSERT(First(device.name) = "b"); (* WARNING is passed as a VAR parameter *)
	NEW(text, 4);
	COPY("abc", text); (* WARNING stands for the characters *)
	ASSERT(First(text) = "a"); (* WARNING stands for the characters *)
	ASSERT(text = "abc"); (* WARNING stands for the characters *)
	address := SYSTEM.ADR(text[1]);
	ASSERT(SYSTEM.GET8(address) = ORD("b"));
	IF FALSE THEN ASSERT(First(card) = 0X) END (* WARNING cannot pass a Card *)
END Tolerated.
