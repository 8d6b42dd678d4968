(*$ dialect 2019 *)
(** Dates and times in the Gregorian calendar, with no time zones and no leap seconds. *)
MODULE Dates;

IMPORT Calendar, Chars, IntegerText, IntegerScanning, Clock;

CONST
	SecondsPerDay = 86400;

TYPE
	(** A record of year, month, day, hour, minute and second, each a SIGNED32. January is month 1. *)
	DateTime* = Calendar.DateTime;

VAR
	Months-: ARRAY 12 OF ARRAY 10 OF CHAR; (** The names of the months; January has index 0. *)
	Days-: ARRAY 7 OF ARRAY 10 OF CHAR; (** The names of the days; Monday has index 0. *)
	ZeroDateUnix-: DateTime; (** The start of 1970. *)
	ZeroDateRFC868-: DateTime; (** The start of 1900. *)
	ZeroDateNTP-: DateTime; (** The start of 1900. *)
	DateFormat*: ARRAY 32 OF CHAR; (** The format of DateToStr; at first "dd.mmm.yyyy". *)
	TimeFormat*: ARRAY 32 OF CHAR; (** The format of TimeToStr; at first "hh:nn:ss". *)

	(** Whether year has a 29 February. *)
	PROCEDURE LeapYear*(year: SIGNED32): BOOLEAN;
	BEGIN
		RETURN NofDays(year, 2) = 29
	END LeapYear;

	(** The number of days in a month. *)
	PROCEDURE NofDays*(year, month: SIGNED32): SIGNED32;
	BEGIN
		RETURN SIGNED32(DayNumber(year, month + 1, 1) - DayNumber(year, month, 1))
	END NofDays;

	(** Whether the year is positive and the other fields are within their ranges. *)
	PROCEDURE ValidDateTime*(dt: DateTime): BOOLEAN;
	BEGIN
		RETURN (dt.year > 0) & Equal(dt, FromSeconds(ToSeconds(dt)))
	END ValidDateTime;

	(** Unpacks a date and a time as Clock gives them. *)
	PROCEDURE OberonToDateTime*(Date, Time: SIGNED32): DateTime;
	BEGIN
		RETURN Calendar.Unpack(Time, Date)
	END OberonToDateTime;

	(** The inverse of OberonToDateTime. *)
	PROCEDURE DateTimeToOberon*(dt: DateTime; VAR date, time: SIGNED32);
	BEGIN
		Calendar.Pack(dt, time, date)
	END DateTimeToOberon;

	(** The local date and time. *)
	PROCEDURE Now*(): DateTime;
	VAR time, date: SIGNED32;
	BEGIN
		Clock.Get(time, date);
		RETURN Calendar.Unpack(time, date)
	END Now;

	(** Gives the ISO 8601 week of Date and the year that it belongs to. Monday is weekday 1. All are -1 for an invalid date. *)
	PROCEDURE WeekDate*(Date: DateTime; VAR year, week, weekday: SIGNED32);
	BEGIN
		IF ValidDateTime(Date) THEN
			weekday := DayIndex(Date) + 1;
			AddDays(Date, 4 - weekday);
			year := Date.year;
			week := SIGNED32((DayNumber(year, Date.month, Date.day) - DayNumber(year, 1, 1)) DIV 7) + 1
		ELSE
			year := -1;
			week := -1;
			weekday := -1
		END
	END WeekDate;

	(** Whether all fields agree. *)
	PROCEDURE Equal*(t1, t2: DateTime): BOOLEAN;
	BEGIN
		RETURN (t1.year = t2.year) & (t1.month = t2.month) & (t1.day = t2.day)
			& (t1.hour = t2.hour) & (t1.minute = t2.minute) & (t1.second = t2.second)
	END Equal;

	(** -1 if t1 is earlier than t2, 1 if it is later, and otherwise 0. *)
	PROCEDURE CompareDateTime*(t1, t2: DateTime): SIGNED32;
	BEGIN
		RETURN SIGNED32(MAX(-1, MIN(ToSeconds(t1) - ToSeconds(t2), 1)))
	END CompareDateTime;

	(** Gives the time between t1 and t2, whichever is earlier. *)
	PROCEDURE TimeDifference*(t1, t2: DateTime; VAR days, hours, minutes, seconds: SIGNED32);
	VAR total: SIGNED64;
	BEGIN
		total := ABS(ToSeconds(t1) - ToSeconds(t2));
		days := SIGNED32(total DIV SecondsPerDay);
		SplitDay(total, hours, minutes, seconds)
	END TimeDifference;

	(** Moves dt by a number of years, as AddMonths does. *)
	PROCEDURE AddYears*(VAR dt: DateTime; years: SIGNED32);
	BEGIN
		AddMonths(dt, 12 * years)
	END AddYears;

	(** Moves dt by a number of months. A day that the new month lacks becomes its last. *)
	PROCEDURE AddMonths*(VAR dt: DateTime; months: SIGNED32);
	BEGIN
		INC(months, dt.month - 1);
		INC(dt.year, months DIV 12);
		dt.month := months MOD 12 + 1;
		dt.day := MIN(dt.day, NofDays(dt.year, dt.month))
	END AddMonths;

	(** Moves dt by a number of days. *)
	PROCEDURE AddDays*(VAR dt: DateTime; days: SIGNED32);
	BEGIN
		dt := FromSeconds(ToSeconds(dt) + SIGNED64(days) * SecondsPerDay)
	END AddDays;

	(** Moves dt by a number of hours. *)
	PROCEDURE AddHours*(VAR dt: DateTime; hours: SIGNED32);
	BEGIN
		dt := FromSeconds(ToSeconds(dt) + SIGNED64(hours) * 3600)
	END AddHours;

	(** Moves dt by a number of minutes. *)
	PROCEDURE AddMinutes*(VAR dt: DateTime; minutes: SIGNED32);
	BEGIN
		dt := FromSeconds(ToSeconds(dt) + SIGNED64(minutes) * 60)
	END AddMinutes;

	(** Moves dt by a number of seconds. *)
	PROCEDURE AddSeconds*(VAR dt: DateTime; seconds: SIGNED32);
	BEGIN
		dt := FromSeconds(ToSeconds(dt) + seconds)
	END AddSeconds;

	(** Gives time in TimeFormat. *)
	PROCEDURE TimeToStr*(time: DateTime; VAR s: ARRAY OF CHAR);
	BEGIN
		FormatDateTime(TimeFormat, time, s)
	END TimeToStr;

	(** Gives date in DateFormat. *)
	PROCEDURE DateToStr*(date: DateTime; VAR s: ARRAY OF CHAR);
	BEGIN
		FormatDateTime(DateFormat, date, s)
	END DateToStr;

	(** Sets hour, minute and second to the first three numbers in str. Those that are missing are 0. *)
	PROCEDURE StrToTime*(CONST str: ARRAY OF CHAR; VAR dt: DateTime);
	VAR position: SIZE;
	BEGIN
		dt.hour := NextNumber(str, position);
		dt.minute := NextNumber(str, position);
		dt.second := NextNumber(str, position)
	END StrToTime;

	(** Sets day, month and year to the first three numbers in str. The month may also be a name. *)
	PROCEDURE StrToDate*(CONST str: ARRAY OF CHAR; VAR dt: DateTime);
	VAR position: SIZE;
	BEGIN
		dt.day := NextNumber(str, position);
		dt.month := NextMonth(str, position);
		dt.year := NextNumber(str, position)
	END StrToDate;

	(** Gives format with dt filled in. A run of y, m, d, h, n or s stands for the year, month, day, hour, minute or second,
		with at least as many digits as it is long; yy is the year's last two. mmm and www are the first three letters of
		the month and the weekday, and mmmm and wwww their names. *)
	PROCEDURE FormatDateTime*(CONST format: ARRAY OF CHAR; dt: DateTime; VAR result: ARRAY OF CHAR);
	VAR position, count: SIZE;
	BEGIN
		COPY("", result);
		WHILE Chars.At(format, position) # 0X DO
			count := 1;
			WHILE Chars.At(format, position + count) = format[position] DO
				INC(count)
			END;
			AppendRun(result, format[position], count, dt);
			INC(position, count)
		END
	END FormatDateTime;

	PROCEDURE AppendRun(VAR result: ARRAY OF CHAR; letter: CHAR; count: SIZE; CONST dt: DateTime);
	VAR i: SIZE;
	BEGIN
		IF (letter = "m") & (count >= 3) THEN
			AppendName(result, Months[(dt.month - 1) MOD 12], count)
		ELSIF (letter = "w") & (count >= 3) THEN
			AppendName(result, Days[DayIndex(dt)], count)
		ELSIF (letter = "y") & (count = 2) THEN
			IntegerText.Append(result, dt.year MOD 100, count)
		ELSE
			CASE letter OF
			| "y": IntegerText.Append(result, dt.year, count)
			| "m": IntegerText.Append(result, dt.month, count)
			| "d": IntegerText.Append(result, dt.day, count)
			| "h": IntegerText.Append(result, dt.hour, count)
			| "n": IntegerText.Append(result, dt.minute, count)
			| "s": IntegerText.Append(result, dt.second, count)
			ELSE
				FOR i := 1 TO count DO
					Chars.AppendChar(result, letter)
				END
			END
		END
	END AppendRun;

	PROCEDURE AppendName(VAR result: ARRAY OF CHAR; CONST name: ARRAY OF CHAR; count: SIZE);
	BEGIN
		IF count = 3 THEN
			Chars.Put(name, 0, 3, result, Chars.Length(result))
		ELSE
			Chars.Append(result, name)
		END
	END AppendName;

	PROCEDURE NextNumber(CONST text: ARRAY OF CHAR; VAR position: SIZE): SIGNED32;
	VAR res: INTEGER;
	BEGIN
		WHILE (Chars.At(text, position) # 0X) & (IntegerText.DigitValue(text[position]) >= 10) DO
			INC(position)
		END;
		RETURN SIGNED32(IntegerScanning.Signed(text, position, 10, MAX(SIGNED32), res))
	END NextNumber;

	PROCEDURE NextMonth(CONST text: ARRAY OF CHAR; VAR position: SIZE): SIGNED32;
	VAR month: SIGNED32; start: ARRAY 4 OF CHAR;
	BEGIN
		WHILE (Chars.At(text, position) # 0X) & (IntegerText.DigitValue(text[position]) = IntegerText.NoDigit) DO
			INC(position)
		END;
		FOR month := 1 TO 12 DO
			COPY(Months[month - 1], start);
			IF Chars.Holds(text, position, start) THEN
				RETURN month
			END
		END;
		RETURN NextNumber(text, position)
	END NextMonth;

	(* Counts days from 1 March of the year 0. Years that start in March have their leap day last. *)
	PROCEDURE DayNumber(year, month, day: SIGNED64): SIGNED64;
	BEGIN
		INC(year, (month - 3) DIV 12);
		month := (month - 3) MOD 12;
		RETURN 365 * year + year DIV 4 - year DIV 100 + year DIV 400 + (153 * month + 2) DIV 5 + day - 1
	END DayNumber;

	(* Day number 0 was a Wednesday. *)
	PROCEDURE DayIndex(CONST dt: DateTime): SIGNED32;
	BEGIN
		RETURN SIGNED32((DayNumber(dt.year, dt.month, dt.day) + 2) MOD 7)
	END DayIndex;

	PROCEDURE ToSeconds(CONST dt: DateTime): SIGNED64;
	BEGIN
		RETURN ((DayNumber(dt.year, dt.month, dt.day) * 24 + dt.hour) * 60 + dt.minute) * 60 + dt.second
	END ToSeconds;

	PROCEDURE FromSeconds(seconds: SIGNED64): DateTime;
	CONST DaysIn400Years = 146097;
	VAR dt: DateTime; day, year, month: SIGNED64;
	BEGIN
		day := seconds DIV SecondsPerDay;
		year := day * 400 DIV DaysIn400Years + 2;
		WHILE DayNumber(year, 1, 1) > day DO
			DEC(year)
		END;
		month := 12;
		WHILE DayNumber(year, month, 1) > day DO
			DEC(month)
		END;
		dt.year := SIGNED32(year);
		dt.month := SIGNED32(month);
		dt.day := SIGNED32(day - DayNumber(year, month, 0));
		SplitDay(seconds, dt.hour, dt.minute, dt.second);
		RETURN dt
	END FromSeconds;

	PROCEDURE SplitDay(total: SIGNED64; VAR hours, minutes, seconds: SIGNED32);
	BEGIN
		hours := SIGNED32(total DIV 3600 MOD 24);
		minutes := SIGNED32(total DIV 60 MOD 60);
		seconds := SIGNED32(total MOD 60)
	END SplitDay;

	PROCEDURE FillNames(VAR names: ARRAY OF ARRAY 10 OF CHAR; CONST list: ARRAY OF CHAR);
	VAR index, i: SIZE;
	BEGIN
		FOR i := 0 TO Chars.Length(list) - 1 DO
			IF list[i] = " " THEN
				INC(index)
			ELSE
				Chars.AppendChar(names[index], list[i])
			END
		END
	END FillNames;

BEGIN
	FillNames(Months, "January February March April May June July August September October November December");
	FillNames(Days, "Monday Tuesday Wednesday Thursday Friday Saturday Sunday");
	ZeroDateUnix := FromSeconds(DayNumber(1970, 1, 1) * SecondsPerDay);
	ZeroDateNTP := FromSeconds(DayNumber(1900, 1, 1) * SecondsPerDay);
	ZeroDateRFC868 := ZeroDateNTP;
	DateFormat := "dd.mmm.yyyy";
	TimeFormat := "hh:nn:ss"
END Dates.
