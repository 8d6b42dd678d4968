(* test: run --dialect 2019 *)
MODULE KernelFinalization;

IMPORT Kernel, Objects;

CONST Count = 100;

TYPE Item = POINTER TO RECORD number: INTEGER END;

VAR collection: Kernel.FinalizedCollection; kept: Item; finalized, members: INTEGER; keptIsMember: BOOLEAN;

PROCEDURE Finalize(object: ANY);
BEGIN {EXCLUSIVE} ASSERT(object(Item).number > 0); INC(finalized)
END Finalize;

PROCEDURE Visit(object: ANY; VAR cont: BOOLEAN);
BEGIN INC(members); keptIsMember := keptIsMember OR (object = kept)
END Visit;

PROCEDURE Fill;
VAR item: Item; i: INTEGER;
BEGIN
	FOR i := 1 TO Count DO
		NEW(item); item.number := i; collection.Add(item, Finalize);
		NEW(item); collection.Add(item, Finalize); collection.Add(item, Finalize); collection.RemoveAll(item)
	END
END Fill;

BEGIN
	NEW(collection); NEW(kept); collection.Add(kept, Finalize);
	Fill;
	(* Stale words on a stack may keep a few items alive. *)
	WHILE finalized < Count - 10 DO Kernel.GC; Objects.Sleep(1) END;
	collection.Enumerate(Visit); ASSERT(keptIsMember & (members <= 11));
	collection.Clear; members := 0; collection.Enumerate(Visit); ASSERT(members = 0)
END KernelFinalization.
