(* An enumeration for Enumerations.Mod to extend. *)
MODULE Palette;

TYPE Tone* = ENUM dark*, grey* = 5, light* END;

	PROCEDURE Opposite*(tone: Tone): Tone;
	BEGIN
		CASE tone OF
			Tone.dark: RETURN Tone.light
		|	Tone.light: RETURN Tone.dark
		ELSE RETURN tone
		END
	END Opposite;

END Palette.
