(* test: error --dialect 2019 *)
MODULE Visibility;
IMPORT Library;

TYPE Shared = Library.Shared;

VAR guarded: Library.Guarded; level: Library.Level;

PROCEDURE (VAR shared: Shared) Extra; END Extra; (* ERROR belongs to another module *)

BEGIN
	Library.total := 1; (* ERROR exported read-only here *)
	Library.shared.visible := 1; (* ERROR exported read-only here *)
	Library.private := 1; (* ERROR module Library does not export `private` *)
	Library.shared.hidden := 1; (* ERROR does not export `hidden` *)
	level := Library.Level.secret; (* ERROR does not export `secret` *)
	NEW(guarded) (* ERROR the initializer of Library.Guarded is not exported *)
END Visibility.
