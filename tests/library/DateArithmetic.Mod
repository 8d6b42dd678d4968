(* test: run --dialect 2019 env:TZ=TEST-02:30 *)
MODULE DateArithmetic;

IMPORT Dates, Clock, AosClock;

VAR dt: Dates.DateTime; s: ARRAY 64 OF CHAR; a, b, c, d, time, date: SIGNED32;

PROCEDURE Is(CONST text: ARRAY OF CHAR);
BEGIN Dates.FormatDateTime("www yyyy-mm-dd hh:nn:ss", dt, s); ASSERT(s = text)
END Is;

BEGIN
	ASSERT(Dates.LeapYear(2000) & ~Dates.LeapYear(1900) & (Dates.NofDays(2023, 12) = 31));
	dt := Dates.ZeroDateUnix; Dates.AddSeconds(dt, 1000000000); Is("Sun 2001-09-09 01:46:40");
	Dates.FormatDateTime("wwww, d mmmm yy", dt, s); ASSERT(s = "Sunday, 9 September 01");
	Dates.DateToStr(dt, s); ASSERT(s = "09.Sep.2001");
	Dates.TimeDifference(Dates.ZeroDateUnix, dt, a, b, c, d); ASSERT((a = 11574) & (b = 1) & (c = 46) & (d = 40));
	ASSERT((Dates.CompareDateTime(Dates.ZeroDateNTP, dt) = -1) & (Dates.CompareDateTime(dt, dt) = 0));
	Dates.StrToDate("31.Jan.2024", dt); Dates.StrToTime("23:59", dt); Is("Wed 2024-01-31 23:59:00");
	Dates.AddMonths(dt, 1); Dates.AddMinutes(dt, 1); Is("Fri 2024-03-01 00:00:00");
	Dates.AddHours(dt, -1); Dates.AddYears(dt, -3); Is("Sun 2021-02-28 23:00:00");
	Dates.AddDays(dt, -58); Dates.WeekDate(dt, a, b, c); ASSERT((a = 2020) & (b = 53) & (c = 5));
	Dates.DateTimeToOberon(dt, date, time); ASSERT(Dates.Equal(Dates.OberonToDateTime(date, time), dt));
	Dates.StrToDate("29 2 2023", dt); ASSERT(~Dates.ValidDateTime(dt));
	Dates.WeekDate(dt, a, b, c); ASSERT(b = -1);

	ASSERT((Clock.tz = 150) & (AosClock.tz = 150) & Dates.ValidDateTime(Dates.Now()));
	AosClock.Set(12 * 4096, date); AosClock.Get(time, a); ASSERT((a = date) & (time DIV 4096 = 12))
END DateArithmetic.
