(* test: run *)
(* Weak references are cleared, and a finalizer gets its object back intact, though its note points to it. *)
MODULE Finalizers;

IMPORT Out, Runtime;

CONST Count = 100;

TYPE
	Thing = OBJECT
	VAR name: POINTER TO ARRAY OF CHAR;
	END Thing;

	Note = POINTER TO RECORD thing: Thing END;

VAR
	weak: ARRAY Count OF Runtime.Weak;
	kept: Thing;
	target, note: ANY;
	cleared, i: LONGINT;

	PROCEDURE Watch(i: LONGINT);
	VAR
		thing: Thing;
		note: Note;
		reference: Runtime.Weak;
	BEGIN
		NEW(thing);
		NEW(thing.name, 8);
		COPY("thing", thing.name^);
		NEW(weak[i]);
		Runtime.Watch(weak[i], thing, NIL);
		NEW(note);
		note.thing := thing;
		NEW(reference);
		Runtime.Watch(reference, thing, note);
		IF i = 0 THEN kept := thing END
	END Watch;

BEGIN
	FOR i := 0 TO Count - 1 DO Watch(i) END;
	Runtime.Collect;
	Runtime.Collect;
	ASSERT(weak[0].target = kept);
	FOR i := 0 TO Count - 1 DO
		IF weak[i].target = NIL THEN INC(cleared) END
	END;
	(* Stale words on the stack may hold a few. *)
	ASSERT(cleared > Count - 10);
	FOR i := 1 TO cleared DO
		Runtime.NextFinalized(target, note);
		ASSERT((target # kept) & (note(Note).thing = target) & (target(Thing).name^ = "thing"))
	END;
	Out.String("finalized")
END Finalizers.
