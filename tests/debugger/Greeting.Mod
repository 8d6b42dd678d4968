(** Calls the library, for the debugger to follow. *)
MODULE Greeting;

IMPORT Out;

BEGIN
	Out.String("hello") (* greet *)
END Greeting.
