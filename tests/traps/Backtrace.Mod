(* test: run *)
(* A backtrace has every call with its line, whether or not it was inlined, and output is not lost. *)
MODULE Backtrace;

IMPORT Out, Callee;

DEFINITION Task;
	PROCEDURE Run;
END Task;

TYPE
	Base = OBJECT
		PROCEDURE Run;
			PROCEDURE Local;
			BEGIN
				Callee.Relay(Tiny) (* TRAP at Backtrace.Base.Run.Local ( *)
			END Local;
		BEGIN
			Local (* TRAP at Backtrace.Base.Run ( *)
		END Run;
	END Base;

	Derived = OBJECT (Base) IMPLEMENTS Task;
		PROCEDURE &Init;
			VAR later: PROCEDURE {DELEGATE};
		BEGIN
			later := Start;
			later (* TRAP at Backtrace.Derived.Init ( *)
		END Init;

		PROCEDURE Start;
		BEGIN
			Task(SELF).Run (* TRAP at Backtrace.Derived.Start ( *)
		END Start;

		PROCEDURE Run;
		BEGIN
			Run^ (* TRAP at Backtrace.Derived.Run ( *)
		END Run;
	END Derived;

	Maker = OBJECT
		VAR derived: Derived;
	BEGIN
		NEW(derived) (* TRAP at Backtrace.Maker.BEGIN ( *)
	END Maker;

VAR maker: Maker; n: LONGINT;

	PROCEDURE Tiny;
	BEGIN
		n := Callee.Ratio(1, 1);
		n := Callee.Ratio(1, n - 1) (* TRAP at Backtrace.Tiny ( *)
	END Tiny;

BEGIN
	Out.String("before the trap");
	NEW(maker); (* TRAP in the main activity *)
	(* STDERR at Callee.Ratio (Callee.Mod:6) *)
	(* STDERR at Callee.Relay (Callee.Mod:11) *)
	Out.String("after the trap")
END Backtrace.
