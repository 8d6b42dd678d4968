(*$ dialect 2019 *)
(** The string operations that the other bundled modules share. A string ends at its first 0X or with its
	array. A result that does not fit its array is cut short, and always ends with 0X. *)
MODULE Chars;

IMPORT SYSTEM;

TYPE
	(** A string on the heap. *)
	String* = POINTER TO ARRAY OF CHAR;

	PROCEDURE {C, LEAF} strnlen(CONST s: ARRAY OF CHAR; limit: SIZE): SIZE EXTERN "strnlen";
	PROCEDURE {C, LEAF} strlen(s: ADDRESS): SIZE EXTERN "strlen";

	(** The number of characters in s. *)
	PROCEDURE Length*(CONST s: ARRAY OF CHAR): SIZE;
	BEGIN
		RETURN strnlen(s, LEN(s))
	END Length;

	(** The character at position, or 0X outside the array. *)
	PROCEDURE At*(CONST s: ARRAY OF CHAR; position: SIZE): CHAR;
	BEGIN
		IF (position < 0) OR (position >= LEN(s)) THEN
			RETURN 0X
		END;
		RETURN s[position]
	END At;

	(** The address of count bytes from offset on. Traps unless they all lie in the array. *)
	PROCEDURE Span*(CONST bytes: ARRAY OF CHAR; offset, count: SIZE): ADDRESS;
	BEGIN
		IF count = 0 THEN
			RETURN 0
		END;
		ASSERT((count > 0) & (count <= LEN(bytes) - offset));
		RETURN ADDRESSOF(bytes[offset])
	END Span;

	(** Copies count bytes, whatever their values. The two ranges may overlap. *)
	PROCEDURE Move*(CONST source: ARRAY OF CHAR; from, count: SIZE; VAR target: ARRAY OF CHAR; to: SIZE);
	BEGIN
		IF count > 0 THEN
			SYSTEM.MOVE(Span(source, from, count), Span(target, to, count), count)
		END
	END Move;

	(** Puts count characters of source at position to of target, and ends target there. *)
	PROCEDURE Put*(CONST source: ARRAY OF CHAR; from, count: SIZE; VAR target: ARRAY OF CHAR; to: SIZE);
	BEGIN
		IF LEN(target) > 0 THEN
			to := MIN(to, LEN(target) - 1);
			count := MAX(0, MIN(count, LEN(target) - 1 - to));
			Move(source, from, count, target, to);
			target[to + count] := 0X
		END
	END Put;

	(** Gives as many of the count characters from position from on as source has. *)
	PROCEDURE Extract*(CONST source: ARRAY OF CHAR; from, count: SIZE; VAR target: ARRAY OF CHAR);
	BEGIN
		from := MAX(from, 0);
		Put(source, from, MIN(count, Length(source) - from), target, 0)
	END Extract;

	(** Adds suffix to the end of s. *)
	PROCEDURE Append*(VAR s: ARRAY OF CHAR; CONST suffix: ARRAY OF CHAR);
	BEGIN
		Put(suffix, 0, Length(suffix), s, Length(s))
	END Append;

	(** Adds ch to the end of s. *)
	PROCEDURE AppendChar*(VAR s: ARRAY OF CHAR; ch: CHAR);
	VAR suffix: ARRAY 1 OF CHAR;
	BEGIN
		suffix[0] := ch;
		Append(s, suffix)
	END AppendChar;

	(** Replaces up to count characters of s, from position on, with source, which may be s itself.
		A position outside s means its nearer end. *)
	PROCEDURE Splice*(VAR s: ARRAY OF CHAR; position, count: SIZE; CONST source: ARRAY OF CHAR);
	VAR length, added: SIZE;
	BEGIN
		length := Length(s);
		added := Length(source);
		position := MAX(0, MIN(position, length));
		count := MAX(0, MIN(count, length - position));
		IF (added > 0) & (LEN(s) > 0) & (ADDRESSOF(source[0]) = ADDRESSOF(s[0])) THEN
			Splice(s, position, count, Copy(source)^)
		ELSE
			Put(s, position + count, length - position - count, s, position + added);
			Move(source, 0, MIN(added, LEN(s) - 1 - position), s, position)
		END
	END Splice;

	(** Whether s holds pattern at position. *)
	PROCEDURE Holds*(CONST s: ARRAY OF CHAR; position: SIZE; CONST pattern: ARRAY OF CHAR): BOOLEAN;
	VAR i: SIZE;
	BEGIN
		i := 0;
		WHILE (At(pattern, i) # 0X) & (pattern[i] = At(s, position + i)) DO
			INC(i)
		END;
		RETURN At(pattern, i) = 0X
	END Holds;

	(** The first position at or after from where s holds pattern, or -1. *)
	PROCEDURE Find*(CONST s: ARRAY OF CHAR; from: SIZE; CONST pattern: ARRAY OF CHAR): SIZE;
	VAR position: SIZE;
	BEGIN
		FOR position := MAX(from, 0) TO Length(s) - Length(pattern) DO
			IF Holds(s, position, pattern) THEN
				RETURN position
			END
		END;
		RETURN -1
	END Find;

	(** The last position of ch in s, or -1. *)
	PROCEDURE FindLast*(CONST s: ARRAY OF CHAR; ch: CHAR): SIZE;
	VAR position: SIZE;
	BEGIN
		position := Length(s) - 1;
		WHILE (position >= 0) & (s[position] # ch) DO
			DEC(position)
		END;
		RETURN position
	END FindLast;

	(** Whether all of name fits mask, in which "?" stands for one character and "*" for any number. *)
	PROCEDURE Match*(CONST mask, name: ARRAY OF CHAR): BOOLEAN;
	VAR m, n, afterStar, swallowed: SIZE;
	BEGIN
		m := 0;
		n := 0;
		afterStar := -1;
		WHILE At(name, n) # 0X DO
			IF At(mask, m) = "*" THEN
				INC(m);
				afterStar := m;
				swallowed := n
			ELSIF (At(mask, m) = "?") OR (At(mask, m) = name[n]) THEN
				INC(m);
				INC(n)
			ELSIF afterStar >= 0 THEN
				INC(swallowed);
				m := afterStar;
				n := swallowed
			ELSE
				RETURN FALSE
			END
		END;
		WHILE At(mask, m) = "*" DO
			INC(m)
		END;
		RETURN At(mask, m) = 0X
	END Match;

	(** The capital of a letter from "a" to "z"; any other character itself. *)
	PROCEDURE Upper*(ch: CHAR): CHAR;
	BEGIN
		IF ("a" <= ch) & (ch <= "z") THEN
			RETURN CHR(ORD(ch) - 32)
		END;
		RETURN ch
	END Upper;

	(** Whether ch is a blank, a tab, a carriage return or a line feed. *)
	PROCEDURE IsSpace*(ch: CHAR): BOOLEAN;
	BEGIN
		RETURN (ch = " ") OR (ch = 9X) OR (ch = 0AX) OR (ch = 0DX)
	END IsSpace;

	(** The first position at or after from that holds no white space. *)
	PROCEDURE SkipSpace*(CONST s: ARRAY OF CHAR; from: SIZE): SIZE;
	BEGIN
		WHILE IsSpace(At(s, from)) DO
			INC(from)
		END;
		RETURN from
	END SkipSpace;

	(** Gives what stands before and after a position, or s and nothing if it is negative. s may be either result. *)
	PROCEDURE Divide*(CONST s: ARRAY OF CHAR; position: SIZE; VAR before, after: ARRAY OF CHAR);
	VAR copy: String;
	BEGIN
		copy := Copy(s);
		IF position < 0 THEN
			position := LEN(copy)
		END;
		Extract(copy^, 0, position, before);
		Extract(copy^, position + 1, LEN(copy), after)
	END Divide;

	(** A new string that holds first and then second. *)
	PROCEDURE Join*(CONST first, second: ARRAY OF CHAR): String;
	VAR result: String;
	BEGIN
		NEW(result, Length(first) + Length(second) + 1);
		Append(result^, first);
		Append(result^, second);
		RETURN result
	END Join;

	(** A new string that holds s. *)
	PROCEDURE Copy*(CONST s: ARRAY OF CHAR): String;
	BEGIN
		RETURN Join(s, "")
	END Copy;

	(** A new string that holds the C string at address, or NIL if that is 0. *)
	PROCEDURE FromC*(address: ADDRESS): String;
	VAR result: String;
	BEGIN
		IF address = 0 THEN
			RETURN NIL
		END;
		NEW(result, strlen(address) + 1);
		SYSTEM.MOVE(address, ADDRESSOF(result[0]), LEN(result) - 1);
		RETURN result
	END FromC;

END Chars.
