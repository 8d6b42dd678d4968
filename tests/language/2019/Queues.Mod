(* A template that hands its parameters on to another. *)
MODULE Queues(TYPE Item, CONST Before);

IMPORT Small := Heaps(Item, Before, 3);

TYPE Queue* = OBJECT (Small.Heap) END Queue;

END Queues.
