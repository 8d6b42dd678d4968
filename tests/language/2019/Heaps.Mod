(* A template for Templates.Mod: a priority queue of at most Capacity items. *)
MODULE Heaps(TYPE Item, CONST Before, CONST Capacity);

TYPE
	Heap* = OBJECT
		VAR items: ARRAY Capacity OF Item; count-: SIZE;

		PROCEDURE Add*(CONST item: Item): BOOLEAN;
			VAR i: SIZE;
		BEGIN {EXCLUSIVE}
			IF count = Capacity THEN RETURN FALSE END;
			i := count; INC(count);
			WHILE (i > 0) & Before(items[i - 1], item) DO items[i] := items[i - 1]; DEC(i) END;
			items[i] := item;
			RETURN TRUE
		END Add;

		PROCEDURE Take*(): Item;
		BEGIN {EXCLUSIVE}
			DEC(count); INC(taken);
			RETURN items[count]
		END Take;
	END Heap;

VAR taken-, starts-: SIZE;

BEGIN
	INC(starts)
END Heaps.
