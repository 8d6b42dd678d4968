(* Arguments for the template Heaps. *)
MODULE Items;

TYPE Word* = RECORD text*: POINTER TO ARRAY OF CHAR END;

	PROCEDURE Smaller*(a, b: INTEGER): BOOLEAN;
	BEGIN
		RETURN a < b
	END Smaller;

	PROCEDURE Larger*(a, b: INTEGER): BOOLEAN;
	BEGIN
		RETURN a > b
	END Larger;

	PROCEDURE Earlier*(CONST a, b: Word): BOOLEAN;
	BEGIN
		RETURN a.text^ < b.text^
	END Earlier;

END Items.
