(* test: build-error --dialect 2019 *)
MODULE UnknownSymbol;

PROCEDURE {C} Missing EXTERN "no_such_function"; (* ERROR no_such_function *)

BEGIN
	Missing
END UnknownSymbol.
