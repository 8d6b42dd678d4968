(* test: error *)
(* What only the other dialect's module of that name has points to the dialect and to IN. *)
MODULE OtherLibrary;

IMPORT Strings, Math IN A2;

VAR text: Strings.String; (* ERROR write `IMPORT Strings IN A2` *)

BEGIN
	Strings.UpperCase(text^); (* ERROR reads like 2019 code *)
	IGNORE Math.power(2, 3) (* ERROR write `IMPORT Math IN Oberon` *)
END OtherLibrary.
