(* test: run -I ../../../examples *)
MODULE RunPipeline;

IMPORT Pipeline;

END RunPipeline.
