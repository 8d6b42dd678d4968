(* test: run --dialect 2019 *)
MODULE Addresses;

IMPORT IP, DNS;

VAR adr, prefix: IP.Adr; s: DNS.Name; bytes: ARRAY 16 OF CHAR; res: INTEGER;

PROCEDURE {C} ChooseSources(CONST database, sources: ARRAY OF CHAR): SIGNED32 EXTERN "__nss_configure_lookup";

BEGIN
	adr := IP.StrToAdr("127.1.2.3"); ASSERT((adr.usedProtocol = IP.IPv4) & (adr.ipv4Adr = 7F010203H));
	IP.AdrToArray(adr, bytes, 1, TRUE); ASSERT((bytes[1] = 3X) & IP.AdrsEqual(IP.ArrayToAdr(bytes, 1, IP.IPv4, TRUE), adr));
	prefix := IP.StrToAdr("127.1.0.0");
	prefix.data := 22; ASSERT(IP.MatchPrefix(adr, prefix));
	prefix.data := 23; ASSERT(~IP.MatchPrefix(adr, prefix));
	IP.AdrToStr(IP.StrToAdr("0:0:0:0:0:0:0:1"), s); ASSERT(s = "::1");
	ASSERT(IP.IsNilAdr(IP.StrToAdr("1.2.3.256")) & IP.IsNilAdr(IP.StrToAdr("")) & ~IP.AdrsEqual(IP.Nil4Adr, IP.Nil6Adr));

	(* From here on the resolver reads the hosts file alone, and asks no name server. *)
	ASSERT(ChooseSources("hosts", "files") = 0);
	DNS.HostByName("localhost", adr, res); IP.AdrToStr(adr, s); ASSERT((res = DNS.Ok) & (s = "127.0.0.1"));
	DNS.HostByNumber(adr, s, res); ASSERT((res = DNS.Ok) & (s # "127.0.0.1"));
	DNS.HostByName("::1", adr, res); ASSERT((res = DNS.Ok) & (adr.usedProtocol = IP.IPv6));
	(* Nor could it ask for this name, whose one label is too long for a query. *)
	DNS.HostByName("a-label-of-more-than-sixty-three-characters-fits-in-no-query-to-a-name-server", adr, res);
	ASSERT((res = DNS.NotFound) & IP.IsNilAdr(adr));
	DNS.HostByName("", adr, res); ASSERT((res = DNS.BadName) & IP.IsNilAdr(adr));
	DNS.HostByNumber(IP.NilAdr, s, res); ASSERT(res = DNS.BadName);
	DNS.GetHostName(s, res); ASSERT((res = DNS.Ok) & (s # ""))
END Addresses.
