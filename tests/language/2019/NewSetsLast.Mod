(* test: run --dialect 2019 *)
(* NEW sets its variable between the initializer and the body. *)
MODULE NewSetsLast;

TYPE
	Link = OBJECT
		VAR previous: Link;

		PROCEDURE &Init;
		BEGIN
			previous := latest
		END Init;

	BEGIN
		ASSERT(latest = SELF)
	END Link;

VAR latest: Link;

BEGIN
	NEW(latest); NEW(latest);
	ASSERT((latest.previous # latest) & (latest.previous.previous = NIL))
END NewSetsLast.
