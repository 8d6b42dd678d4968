(*$ dialect 2019 *)
(** What the system says about the program's memory. *)
MODULE Probe;

TYPE Limit = RECORD soft, hard: SIGNED64 END;

	PROCEDURE {C} Open(CONST path, mode: ARRAY OF CHAR): ADDRESS EXTERN "fopen";
	PROCEDURE {C} ReadLine(VAR line: ARRAY OF CHAR; size: SIGNED32; file: ADDRESS): ADDRESS EXTERN "fgets";
	PROCEDURE {C} Scan(CONST line, format: ARRAY OF CHAR; VAR number: SIGNED64): SIGNED32 EXTERN "sscanf";
	PROCEDURE {C} Close(file: ADDRESS): SIGNED32 EXTERN "fclose";
	PROCEDURE {C} SetLimit(resource: SIGNED32; VAR limit: Limit): SIGNED32 EXTERN "setrlimit";

	(* The number in the line of the process's status that has this format. *)
	PROCEDURE Kibibytes(CONST format: ARRAY OF CHAR): SIGNED64;
	VAR
		file: ADDRESS;
		line: ARRAY 256 OF CHAR;
		number: SIGNED64;
	BEGIN
		file := Open("/proc/self/status", "r");
		REPEAT
			ASSERT(ReadLine(line, LEN(line), file) # 0)
		UNTIL Scan(line, format, number) = 1;
		ASSERT(Close(file) = 0);
		RETURN number
	END Kibibytes;

	(** The MiB that the program has in memory. *)
	PROCEDURE Resident*(): SIGNED64;
	BEGIN
		RETURN Kibibytes("VmRSS: %ld") DIV 1024
	END Resident;

	(** Does what ulimit -v does, leaving so many MiB of addresses. *)
	PROCEDURE LimitAddresses*(mebibytes: SIGNED64);
	CONST AddressSpace = 9;
	VAR limit: Limit;
	BEGIN
		limit.soft := (Kibibytes("VmSize: %ld") + mebibytes * 1024) * 1024;
		limit.hard := limit.soft;
		ASSERT(SetLimit(AddressSpace, limit) = 0)
	END LimitAddresses;

END Probe.
