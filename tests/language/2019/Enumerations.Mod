(* test: run --dialect 2019 *)
(* Ordinals, order, extension across modules, and CASE over enumerations. *)
MODULE Enumerations;

IMPORT Palette;

CONST Favourite = Colour.green;

TYPE
	Colour = ENUM (Palette.Tone) red, green, blue = 1000 END;
	Level = ENUM below = -2, under, zero, far = 0x100000000 END;

VAR tone: Palette.Tone; colour: Colour; level: Level; counts: ARRAY ORD(Colour.green) + 1 OF SIZE;

	PROCEDURE Warm(colour := Favourite: Colour): BOOLEAN;
	BEGIN
		CASE colour OF
			Colour.dark .. Colour.light: RETURN FALSE
		|	Colour.red: RETURN TRUE
		|	Colour.green, Colour.blue: RETURN FALSE
		END
	END Warm;

BEGIN
	ASSERT((tone = Palette.Tone.dark) & (ORD(Palette.Tone.light) = 6) & (ORD(Colour.red) = 7) & (LEN(counts) = 9));
	tone := Palette.Opposite(tone); colour := tone; ASSERT((colour = Colour.light) & (colour < Colour.red) & (ORD(colour) = 6));
	colour := Colour.blue; ASSERT((ORD(colour) = 1000) & (colour > Favourite) & (colour # tone));
	ASSERT(Warm(Colour.red) & ~Warm(tone) & ~Warm());
	level := Level.under; ASSERT((ORD(level) = -1) & (level < Level.zero)); level := Level.far; ASSERT(ORD(level) = 4294967296);
	colour := Favourite; INC(counts[ORD(colour)]); ASSERT(counts[8] = 1)
END Enumerations.
