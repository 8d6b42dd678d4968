(* test: run --dialect 2019 --command Run status=1 *)
MODULE CommandFails;

IMPORT Commands;

PROCEDURE Run*(context: Commands.Context);
BEGIN context.result := Commands.CommandError (* STDERR failed with result 3902 *)
END Run;

END CommandFails.
