(* test: run --dialect 2019 *)
(* A guard on a number traps unless the type can hold the value. *)
MODULE NumberGuard;

VAR n: SIGNED32; byte: UNSIGNED8;

BEGIN
	n := 255; byte := n(UNSIGNED8); ASSERT(byte = 255);
	n := 256; byte := n(UNSIGNED8) (* TRAP type guard failed *)
END NumberGuard.
