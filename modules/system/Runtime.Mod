(*$ dialect 2019 *)
(** The services of the runtime, on which the other bundled modules are built. Programs normally
	use those modules instead: nothing here checks an address or a length. Times are in nanoseconds. *)
MODULE Runtime;

CONST
	(** The standard output stream. *)
	Output* = 1;
	(** The standard error stream. *)
	Error* = 2;

	(** A time-out that never expires. Any negative number means the same. *)
	Forever* = -1;

	(** WaitForDescriptor waits until a read would not block. *)
	Readable* = 1;
	(** WaitForDescriptor waits until a write would not block. *)
	Writable* = 2;

	(** The descriptor is ready, has failed or has lost its peer: try the call again. *)
	Ready* = 0;
	(** The time-out expired first. *)
	TimedOut* = -1;
	(** Another activity called CloseDescriptor. *)
	Closed* = -2;

	(** The lowest priority. *)
	IdlePriority* = 0;
	(** The priority of a body that states none. *)
	NormalPriority* = 2;
	(** The highest priority. *)
	RealtimePriority* = 5;

TYPE
	(** What OnTermination installs. *)
	Handler* = PROCEDURE;

	(** Something to wait for with a time-out. It is ready for use when zeroed, and must not be copied. *)
	Signal* = RECORD
		(** How often Notify has been called. *)
		count-: SIGNED64;
		waiters: ARRAY 2 OF ADDRESS
	END;

	(** A reference that does not keep its target alive. See Watch. *)
	Weak* = OBJECT
	VAR
		(** NIL once the collector has found the target unreachable. Assign NIL to cancel the watch. *)
		target* {UNTRACED}: ANY
	END Weak;

	(** The state of the heap. Sizes are in bytes. *)
	HeapStatistics* = RECORD
		(** The memory that the heap holds now. *)
		size*: SIGNED64;
		(** What survived the last collection. *)
		live*: SIGNED64;
		(** The size that the heap cannot grow beyond. *)
		limit*: SIGNED64;
		(** The number of collections so far. *)
		collections*: SIGNED64;
		(** The sum of their pauses. *)
		totalPause*: SIGNED64;
		(** The longest of their pauses. *)
		longestPause*: SIGNED64
	END;

	(* Standard streams. Each call is atomic. Output is buffered, by line on a terminal, and is written
		out within a few milliseconds of the program going idle and on every way out. Error is written
		line by line, after whatever Output holds. When the reader of either stream has gone, the
		program ends quietly with status 141. *)

	(** Appends length bytes to Output or Error. Returns 0, or the errno of a write that failed, which
		the caller must pass on. A failure that no call returned is reported when the program ends. *)
	PROCEDURE {RUNTIME} Write*(stream: SIGNED32; data: ADDRESS; length: SIZE): SIGNED32 EXTERN "aoc_write";

	(** Like Write, for one character. *)
	PROCEDURE {RUNTIME} WriteChar*(stream: SIGNED32; character: CHAR): SIGNED32 EXTERN "aoc_write_char";

	(** Writes out what the stream holds. The result is like that of Write. *)
	PROCEDURE {RUNTIME} Flush*(stream: SIGNED32): SIGNED32 EXTERN "aoc_flush";

	(** Holds back what this activity writes to Output, until it calls ReleaseOutput or ReadInput, traps or ends,
		or the program ends. *)
	PROCEDURE {RUNTIME} HoldOutput* EXTERN "aoc_hold_output";

	(** Appends what this activity holds to Output in one piece, and holds no more. The result is like that of Write. *)
	PROCEDURE {RUNTIME} ReleaseOutput*(): SIGNED32 EXTERN "aoc_release_output";

	(** Flushes both streams, then reads up to length bytes from standard input while other activities
		go on. Returns their number, 0 at the end of the input, or a negated errno. *)
	PROCEDURE {RUNTIME} ReadInput*(data: ADDRESS; length: SIZE): SIZE EXTERN "aoc_read_input";

	(* The process *)

	(** The number of command-line arguments, with the program's name. *)
	PROCEDURE {C, LEAF} ArgumentCount*(): SIGNED32 EXTERN "aoc_argument_count";

	(** The address of an argument, which ends with 0X, or 0 if there is none. The program's name has index 0. *)
	PROCEDURE {C, LEAF} Argument*(index: SIGNED32): ADDRESS EXTERN "aoc_argument";

	(** The address of an environment variable's value, or 0 if it is not set. Name and value end with 0X. *)
	PROCEDURE {C, LEAF} Environment*(CONST name: ARRAY OF CHAR): ADDRESS EXTERN "getenv";

	(** Runs the termination handlers, flushes the streams and ends the program. Status 0 becomes 70 if an
		activity has ended in a trap. *)
	PROCEDURE {RUNTIME} Exit*(status: SIGNED32) EXTERN "aoc_exit";

	(** Has the handler called when the program ends normally or through Exit. The last one installed runs first. *)
	PROCEDURE {RUNTIME} OnTermination*(handler: Handler) EXTERN "aoc_on_termination";

	(** Traps, with the message, which ends with 0X, as the cause. *)
	PROCEDURE {RUNTIME} Trap*(CONST message: ARRAY OF CHAR) EXTERN "aoc_trap";

	(** The errno left by this activity's last call of a {C} procedure that is not LEAF. *)
	PROCEDURE {RUNTIME} Errno*(): SIGNED32 EXTERN "aoc_errno";

	(* Time and waiting. A pending time-out or descriptor keeps the program alive; see SetBackground. *)

	(** A monotonic clock that starts at some time before the program. *)
	PROCEDURE {C, LEAF} Now*(): SIGNED64 EXTERN "aoc_now";

	(** Suspends the activity for at least the given time; yields if that is not positive. *)
	PROCEDURE {RUNTIME} Sleep*(time: SIGNED64) EXTERN "aoc_sleep";

	(** Suspends the activity until signal.count differs from seen, and returns TRUE, or until the time-out
		expires. Read the count before testing what you wait for, and no Notify is lost. The activity keeps
		its monitors. Waiting Forever does not keep the program alive, just as AWAIT does not. *)
	PROCEDURE {RUNTIME} Wait*(VAR signal: Signal; seen, timeout: SIGNED64): BOOLEAN EXTERN "aoc_wait";

	(** Increments signal.count and wakes all who wait for the signal. *)
	PROCEDURE {RUNTIME} Notify*(VAR signal: Signal) EXTERN "aoc_notify";

	(** Suspends the activity until the descriptor is Readable or Writable. Returns Ready, TimedOut, Closed or a
		positive errno. Any number of activities may wait for one descriptor. Regular files are always ready. *)
	PROCEDURE {RUNTIME} WaitForDescriptor*(descriptor, direction: SIGNED32; timeout: SIGNED64): SIGNED32 EXTERN "aoc_wait_for_descriptor";

	(** Wakes those who wait for the descriptor with Closed, and closes it. Returns 0 or an errno. *)
	PROCEDURE {RUNTIME} CloseDescriptor*(descriptor: SIGNED32): SIGNED32 EXTERN "aoc_close_descriptor";

	(* Activities. Inside an AWAIT condition, the current activity is the one that waits. *)

	(** Lets other activities of the same or a higher priority run. *)
	PROCEDURE {RUNTIME} Yield* EXTERN "aoc_yield";

	(** The object whose body the current activity runs; NIL in the main activity. *)
	PROCEDURE {RUNTIME} ActiveObject*(): ANY EXTERN "aoc_active_object";

	(** A positive number that no other activity has had. The main activity has 1. *)
	PROCEDURE {RUNTIME} ActivityNumber*(): SIGNED64 EXTERN "aoc_activity_number";

	(** What this activity last gave to SetLocal, or NIL. *)
	PROCEDURE {RUNTIME} Local*(): ANY EXTERN "aoc_local";

	(** Keeps one object for this activity alone. Module Objects owns this slot. *)
	PROCEDURE {RUNTIME} SetLocal*(value: ANY) EXTERN "aoc_set_local";

	(** What this activity last gave to SetContext, or else the context that its creator had. *)
	PROCEDURE {RUNTIME} Context*(): ANY EXTERN "aoc_context";

	(** Keeps one object for this activity and those that it starts. *)
	PROCEDURE {RUNTIME} SetContext*(value: ANY) EXTERN "aoc_set_context";

	(** The priority of the current activity. *)
	PROCEDURE {RUNTIME} Priority*(): SIGNED32 EXTERN "aoc_priority";

	(** Changes that priority, clamped to IdlePriority..RealtimePriority. *)
	PROCEDURE {RUNTIME} SetPriority*(priority: SIGNED32) EXTERN "aoc_set_priority";

	(** While background is TRUE, this activity's time-outs and descriptors do not keep the program alive. *)
	PROCEDURE {RUNTIME} SetBackground*(background: BOOLEAN) EXTERN "aoc_set_background";

	(** Releases the activity's monitors and ends it, without running FINALLY sections or restarting a SAFE body. *)
	PROCEDURE {RUNTIME} Terminate* EXTERN "aoc_terminate";

	(** Whether the current activity is inside an EXCLUSIVE block of the object. *)
	PROCEDURE {RUNTIME} Holds*(object: ANY): BOOLEAN EXTERN "aoc_holds";

	(** How many activities can run at the same time. *)
	PROCEDURE {C, LEAF} WorkerCount*(): SIGNED32 EXTERN "aoc_worker_count";

	(* The heap *)

	(** Collects garbage now. *)
	PROCEDURE {RUNTIME} Collect* EXTERN "aoc_collect";

	(** Reads the state of the heap. *)
	PROCEDURE {RUNTIME} GetHeapStatistics*(VAR statistics: HeapStatistics) EXTERN "aoc_heap_statistics";

	(** Sets reference.target, and has the collector clear it when nothing else reaches the target. Call it once
		for each reference. If note is not NIL, the target then stays alive and NextFinalized returns it with the
		note. The runtime keeps reference and note alive until then, and a note that points to the target does not
		keep that alive, so a finalizer belongs in the note. *)
	PROCEDURE {RUNTIME} Watch*(reference: Weak; target, note: ANY) EXTERN "aoc_watch";

	(** Waits, without keeping the program alive, for a target that was watched with a note to become unreachable. *)
	PROCEDURE {RUNTIME} NextFinalized*(VAR target, note: ANY) EXTERN "aoc_next_finalized";

	(* Reflection. Names are cut to fit size, which counts the closing 0X. *)

	(** Gives the name of the object's type as Module.Type; the empty string for NIL. *)
	PROCEDURE {C, LEAF} GetTypeName*(object: ANY; VAR name: ARRAY OF CHAR; size: SIZE) EXTERN "aoc_type_name";

	(** The number of modules in the program. They are indexed from 0 in the order in which their bodies run. *)
	PROCEDURE {C, LEAF} ModuleCount*(): SIGNED32 EXTERN "aoc_module_count";

	(** Gives the name of a module; the empty string if there is none with this index. *)
	PROCEDURE {C, LEAF} GetModuleName*(module: SIGNED32; VAR name: ARRAY OF CHAR; size: SIZE) EXTERN "aoc_module_name";

	(** Gives the name of one of the procedures that GETPROCEDURE can find in a module, indexed from 0, or returns
		FALSE past the last. GETPROCEDURE itself looks them up by name and signature. *)
	PROCEDURE {C, LEAF} GetProcedureName*(module, index: SIGNED32; VAR name: ARRAY OF CHAR; size: SIZE): BOOLEAN EXTERN "aoc_procedure_name";

END Runtime.
