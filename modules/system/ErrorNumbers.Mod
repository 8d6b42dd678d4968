(*$ dialect 2019 *)
(** Linux's values of errno, their texts, and the trap for a failure that an interface cannot return. *)
MODULE ErrorNumbers;

IMPORT Runtime, Chars;

CONST
	EPERM* = 1; (** The operation is not permitted. *)
	ENOENT* = 2; (** There is no such file. *)
	EINTR* = 4; (** A signal interrupted the call. *)
	EIO* = 5; (** The device failed. *)
	EBADF* = 9; (** The descriptor is not open. *)
	EAGAIN* = 11; (** The call would block. *)
	EACCES* = 13; (** Access is denied. *)
	EEXIST* = 17; (** The file exists. *)
	EXDEV* = 18; (** The names are on different file systems. *)
	ENOTDIR* = 20; (** A part of the path is not a directory. *)
	EISDIR* = 21; (** The file is a directory. *)
	EINVAL* = 22; (** An argument is invalid. *)
	ENFILE* = 23; (** The system has too many open files. *)
	EMFILE* = 24; (** The process has too many open files. *)
	EFBIG* = 27; (** The file is too large. *)
	ENOSPC* = 28; (** The disk is full. *)
	ESPIPE* = 29; (** The file has no positions. *)
	EROFS* = 30; (** The file system is read-only. *)
	EPIPE* = 32; (** The reader has gone. *)
	ENAMETOOLONG* = 36; (** The name is too long. *)
	ENOTEMPTY* = 39; (** The directory is not empty. *)
	EMSGSIZE* = 90; (** The datagram is too long. *)
	EADDRINUSE* = 98; (** The address is in use. *)
	EADDRNOTAVAIL* = 99; (** The address is not this machine's. *)
	ENETDOWN* = 100; (** The network is down. *)
	ENETUNREACH* = 101; (** There is no route to the network. *)
	ECONNABORTED* = 103; (** The connection was given up before it was accepted. *)
	ECONNRESET* = 104; (** The peer reset the connection. *)
	ETIMEDOUT* = 110; (** The time ran out. *)
	ECONNREFUSED* = 111; (** Nobody listens at the address. *)
	EHOSTUNREACH* = 113; (** There is no route to the host. *)
	EALREADY* = 114; (** The connection is still being made. *)
	EINPROGRESS* = 115; (** The connection is being made. *)
	EDQUOT* = 122; (** The disk quota is used up. *)

	PROCEDURE {C} strerror(number: SIGNED32): ADDRESS EXTERN "strerror";

	(** What the C library says about an errno. *)
	PROCEDURE Text*(number: SIGNED32): Chars.String;
	BEGIN
		RETURN Chars.FromC(strerror(number))
	END Text;

	(** 0 if a C function's result is not negative, and otherwise the errno that it left. *)
	PROCEDURE Of*(result: SIGNED64): SIGNED32;
	BEGIN
		IF result < 0 THEN
			RETURN Runtime.Errno()
		END;
		RETURN 0
	END Of;

	(** Unless number is 0, traps with the cause "cannot <action> <subject>: <text of number>". *)
	PROCEDURE Check*(number: SIGNED32; CONST action, subject: ARRAY OF CHAR);
	BEGIN
		IF number # 0 THEN
			Fail(number, action, subject)
		END
	END Check;

	PROCEDURE Fail(number: SIGNED32; CONST action, subject: ARRAY OF CHAR);
	VAR message: ARRAY 512 OF CHAR;
	BEGIN
		message := "cannot ";
		Chars.Append(message, action);
		Chars.Append(message, " ");
		Chars.Append(message, subject);
		Chars.Append(message, ": ");
		Chars.Append(message, Text(number)^);
		Runtime.Trap(message)
	END Fail;

END ErrorNumbers.
