(* test: run status=2 env:AOC_HEAP_MAX=plenty *)
MODULE BadSetting;

(* STDERR AOC_HEAP_MAX is "plenty", but must be a size *)

END BadSetting.
