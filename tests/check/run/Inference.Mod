(* test: run --dialect 2019 *)
(* The types that variables take from their first values. *)
MODULE Inference;

TYPE
	Base = OBJECT END Base;
	Derived = OBJECT (Base) END Derived;

VAR base: Base; other := base; letter := 'a'; accented := "é";

(* This is the first use of `other`, whose type the WITH statement must not narrow. *)
PROCEDURE Replace;
BEGIN
	WITH base: Derived DO other := NEW Base() END
END Replace;

BEGIN
	base := NEW Derived();
	Replace;
	ASSERT(~(other IS Derived) & (ORD(letter) = 97) & (LEN(accented) = 3))
END Inference.
