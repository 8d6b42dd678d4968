(* test: error --dialect 2019 *)
MODULE RefusedSignatures;

TYPE Pair = RECORD a, b: SIGNED32 END;

PROCEDURE {C} ByValue(pair: Pair) EXTERN "f"; (* ERROR C *)
PROCEDURE {C} div(a, b: SIGNED32): Pair EXTERN "div"; (* ERROR C *)
PROCEDURE {C} Delegate(handler: PROCEDURE {DELEGATE}) EXTERN "g"; (* ERROR C *)

END RefusedSignatures.
