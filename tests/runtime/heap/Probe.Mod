(*$ dialect 2019 *)
(** What the system says about the program's memory. *)
MODULE Probe;

TYPE Limit = RECORD soft, hard: SIGNED64 END;

	PROCEDURE {C} Open(CONST path, mode: ARRAY OF CHAR): ADDRESS EXTERN "fopen";
	PROCEDURE {C} Scan(file: ADDRESS; CONST format: ARRAY OF CHAR; VAR first, second: SIGNED64): SIGNED32 EXTERN "fscanf";
	PROCEDURE {C} Close(file: ADDRESS): SIGNED32 EXTERN "fclose";
	PROCEDURE {C} PageSize(): SIGNED32 EXTERN "getpagesize";
	PROCEDURE {C} SetLimit(resource: SIGNED32; VAR limit: Limit): SIGNED32 EXTERN "setrlimit";

	PROCEDURE Measure(VAR mapped, resident: SIGNED64);
	VAR file: ADDRESS;
	BEGIN
		file := Open("/proc/self/statm", "r");
		ASSERT(Scan(file, "%ld %ld", mapped, resident) = 2);
		ASSERT(Close(file) = 0);
		mapped := mapped * PageSize();
		resident := resident * PageSize()
	END Measure;

	(** The MiB that the program has in memory. *)
	PROCEDURE Resident*(): SIGNED64;
	VAR mapped, resident: SIGNED64;
	BEGIN
		Measure(mapped, resident);
		RETURN resident DIV 100000H
	END Resident;

	(** Does what ulimit -v does, leaving so many MiB of addresses. *)
	PROCEDURE LimitAddresses*(mebibytes: SIGNED64);
	CONST AddressSpace = 9;
	VAR
		limit: Limit;
		mapped, resident: SIGNED64;
	BEGIN
		Measure(mapped, resident);
		limit.soft := mapped + mebibytes * 100000H;
		limit.hard := limit.soft;
		ASSERT(SetLimit(AddressSpace, limit) = 0)
	END LimitAddresses;

END Probe.
