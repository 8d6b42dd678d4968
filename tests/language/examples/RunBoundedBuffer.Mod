(* test: run -I ../../../examples *)
MODULE RunBoundedBuffer;

IMPORT BoundedBuffer;

END RunBoundedBuffer.
