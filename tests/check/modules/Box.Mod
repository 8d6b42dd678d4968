(*$ dialect 2019 *)
MODULE Box(TYPE T, CONST Better);

VAR best-: T; count-: INTEGER;

PROCEDURE Offer*(CONST candidate: T);
BEGIN
	IF (count = 0) OR Better(candidate, best) THEN best := candidate END;
	INC(count)
END Offer;

END Box.
