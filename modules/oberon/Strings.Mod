(*$ dialect 2004 *)
(** The string operations of the Oakwood guidelines. Positions start at 0. A result that does not fit its array is
	cut short, and always ends with 0X. *)
MODULE Strings;

IMPORT Chars, Runtime;

	(** The number of characters before the first 0X. Traps if an INTEGER cannot hold that. *)
	PROCEDURE Length*(s: ARRAY OF CHAR): INTEGER;
	BEGIN
		RETURN Narrow(Chars.Length(s))
	END Length;

	(** Puts source into dest before position pos, or at the end if pos lies past it. *)
	PROCEDURE Insert*(source: ARRAY OF CHAR; pos: INTEGER; VAR dest: ARRAY OF CHAR);
	BEGIN
		Chars.Splice(dest, pos, 0, source)
	END Insert;

	(** Adds extra to the end of dest. *)
	PROCEDURE Append*(extra: ARRAY OF CHAR; VAR dest: ARRAY OF CHAR);
	BEGIN
		Chars.Append(dest, extra)
	END Append;

	(** Removes up to n characters from position pos on. *)
	PROCEDURE Delete*(VAR s: ARRAY OF CHAR; pos, n: INTEGER);
	BEGIN
		Chars.Splice(s, pos, n, "")
	END Delete;

	(** Overwrites dest with source from position pos on, and lengthens it if need be. *)
	PROCEDURE Replace*(source: ARRAY OF CHAR; pos: INTEGER; VAR dest: ARRAY OF CHAR);
	BEGIN
		Chars.Splice(dest, pos, Chars.Length(source), source)
	END Replace;

	(** Gives up to n characters of source, from position pos on. *)
	PROCEDURE Extract*(source: ARRAY OF CHAR; pos, n: INTEGER; VAR dest: ARRAY OF CHAR);
	BEGIN
		Chars.Extract(source, pos, n, dest)
	END Extract;

	(** The first position at or after pos where s holds pattern, or -1. Traps if an INTEGER cannot hold that. *)
	PROCEDURE Pos*(pattern, s: ARRAY OF CHAR; pos: INTEGER): INTEGER;
	BEGIN
		RETURN Narrow(Chars.Find(s, pos, pattern))
	END Pos;

	(** Replaces the letters "a" to "z" with capitals. *)
	PROCEDURE Cap*(VAR s: ARRAY OF CHAR);
	VAR i: HUGEINT;
	BEGIN
		FOR i := 0 TO Chars.Length(s) - 1 DO
			s[i] := Chars.Upper(s[i])
		END
	END Cap;

	PROCEDURE Narrow(position: HUGEINT): INTEGER;
	BEGIN
		IF position > MAX(INTEGER) THEN
			Runtime.Trap("the string is too long for an INTEGER position; use Strings IN A2")
		END;
		RETURN SHORT(SHORT(position))
	END Narrow;

END Strings.
