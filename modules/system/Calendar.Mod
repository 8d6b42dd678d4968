(*$ dialect 2019 *)
(** Oberon's packed dates and times, and their relation to the system's clock and time zone.
	A time is hour * 4096 + minute * 64 + second; a date is (year - 1900) * 512 + month * 32 + day. *)
MODULE Calendar;

IMPORT Chars, IntegerText;

TYPE
	(** A day and a time of day. January is month 1. *)
	DateTime* = RECORD
		year*, month*, day*, hour*, minute*, second*: SIGNED32
	END;

	(* C's struct tm *)
	BrokenTime = RECORD
		second, minute, hour, day, month, year, weekday, yearDay, summerTime: SIGNED32;
		offset: SIGNED64;
		zone: ADDRESS
	END;

	PROCEDURE {C} localtime(VAR seconds: SIGNED64; VAR result: BrokenTime): ADDRESS EXTERN "localtime_r";
	PROCEDURE {C} mktime(VAR broken: BrokenTime): SIGNED64 EXTERN "mktime";
	PROCEDURE {C, LEAF} time(result: ADDRESS): SIGNED64 EXTERN "time";

	(** The seconds since 1970 began in UTC. *)
	PROCEDURE Now*(): SIGNED64;
	BEGIN
		RETURN time(0)
	END Now;

	(** Takes a packed time and date apart. *)
	PROCEDURE Unpack*(time, date: SIGNED32): DateTime;
	VAR result: DateTime;
	BEGIN
		result.year := 1900 + date DIV 512;
		result.month := date DIV 32 MOD 16;
		result.day := date MOD 32;
		result.hour := time DIV 4096 MOD 32;
		result.minute := time DIV 64 MOD 64;
		result.second := time MOD 64;
		RETURN result
	END Unpack;

	(** The inverse of Unpack. *)
	PROCEDURE Pack*(CONST moment: DateTime; VAR time, date: SIGNED32);
	BEGIN
		time := moment.hour * 4096 + moment.minute * 64 + moment.second;
		date := (moment.year - 1900) * 512 + moment.month * 32 + moment.day
	END Pack;

	(** Gives the local time and date at a number of seconds since 1970. *)
	PROCEDURE ToLocal*(seconds: SIGNED64; VAR time, date: SIGNED32);
	VAR broken: BrokenTime; moment: DateTime;
	BEGIN
		IGNORE localtime(seconds, broken);
		moment.year := broken.year + 1900;
		moment.month := broken.month + 1;
		moment.day := broken.day;
		moment.hour := broken.hour;
		moment.minute := broken.minute;
		moment.second := broken.second;
		Pack(moment, time, date)
	END ToLocal;

	(** The inverse of ToLocal. *)
	PROCEDURE FromLocal*(time, date: SIGNED32): SIGNED64;
	VAR broken: BrokenTime; moment: DateTime;
	BEGIN
		moment := Unpack(time, date);
		broken.year := moment.year - 1900;
		broken.month := moment.month - 1;
		broken.day := moment.day;
		broken.hour := moment.hour;
		broken.minute := moment.minute;
		broken.second := moment.second;
		broken.summerTime := -1;
		RETURN mktime(broken)
	END FromLocal;

	(** The minutes by which local time is now ahead of UTC. *)
	PROCEDURE ZoneOffset*(): SIGNED32;
	VAR broken: BrokenTime; seconds: SIGNED64;
	BEGIN
		seconds := Now();
		IGNORE localtime(seconds, broken);
		RETURN SIGNED32(broken.offset DIV 60)
	END ZoneOffset;

	(** Gives "2001-03-04 05:06:07", without the time or the date if that is -1. *)
	PROCEDURE FormatIso*(time, date: SIGNED32; VAR text: ARRAY OF CHAR);
	VAR moment: DateTime;
	BEGIN
		moment := Unpack(time, date);
		text[0] := 0X;
		IF date # -1 THEN
			AppendField(text, "", moment.year, 4);
			AppendField(text, "-", moment.month, 2);
			AppendField(text, "-", moment.day, 2)
		END;
		IF time # -1 THEN
			AppendTime(text, moment)
		END
	END FormatIso;

	(** Gives " 4 Mar 2001 05:06:07 -0130", without each of time, date and zone that is -1. *)
	PROCEDURE FormatMail*(time, date, zone: SIGNED32; VAR text: ARRAY OF CHAR);
	CONST Months = " Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec ";
	VAR moment: DateTime; month: ARRAY 6 OF CHAR;
	BEGIN
		moment := Unpack(time, date);
		text[0] := 0X;
		IF date # -1 THEN
			IF moment.day < 10 THEN
				Chars.Append(text, " ")
			END;
			AppendField(text, "", moment.day, 1);
			Chars.Extract(Months, 4 * (moment.month - 1), 5, month);
			AppendField(text, month, moment.year, 4)
		END;
		IF time # -1 THEN
			AppendTime(text, moment)
		END;
		IF zone # -1 THEN
			Separate(text);
			IF zone < 0 THEN
				Chars.Append(text, "-")
			ELSE
				Chars.Append(text, "+")
			END;
			AppendField(text, "", ABS(zone) DIV 60 * 100 + ABS(zone) MOD 60, 4)
		END
	END FormatMail;

	PROCEDURE Separate(VAR text: ARRAY OF CHAR);
	BEGIN
		IF text[0] # 0X THEN
			Chars.Append(text, " ")
		END
	END Separate;

	PROCEDURE AppendTime(VAR text: ARRAY OF CHAR; CONST moment: DateTime);
	BEGIN
		Separate(text);
		AppendField(text, "", moment.hour, 2);
		AppendField(text, ":", moment.minute, 2);
		AppendField(text, ":", moment.second, 2)
	END AppendTime;

	PROCEDURE AppendField(VAR text: ARRAY OF CHAR; CONST before: ARRAY OF CHAR; value: SIGNED32; digits: SIZE);
	BEGIN
		Chars.Append(text, before);
		IntegerText.Append(text, value, digits)
	END AppendField;

END Calendar.
