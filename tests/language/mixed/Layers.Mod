(* test: run --dialect 2004 *)
(* A 2004 module on a 2019 module on a 2004 module: each uses and extends the types below it. *)
MODULE Layers;

IMPORT Old, New;

TYPE
	Feeder = OBJECT (New.Store)
		VAR n: LONGINT;

		PROCEDURE Add*(n: INTEGER; scale: REAL): LONGINT;
		BEGIN
			RETURN Add^(n + 1, scale)
		END Add;

	BEGIN {ACTIVE}
		n := Add(9, 1.5)
	END Feeder;

VAR feeder: Feeder; store: Old.Store; sample: New.Sample; old: Old.Sample; count: New.Count; n: LONGINT; byte: New.Byte; i: INTEGER;

BEGIN
	NEW(feeder, 0); feeder.Wait; feeder.Wait(30); store := feeder;
	ASSERT((store.Add(0, 1) = 32) & (store IS New.Store) & (store(New.Store).phase = New.Phase.busy));
	ASSERT(Old.Sized(store).Size() = 12); store.owner := store; ASSERT(New.Owned(store) = feeder);
	ASSERT((63 IN sample.wide) & (sample.precise = 0.1D0));
	sample.count := 20000; sample := sample + sample; old := sample; ASSERT(old.count = -25536);
	count := 100000; n := count; ASSERT(New.Double(n, "abc") = 4); ASSERT(n = 200000);
	byte := 200; i := byte; ASSERT((i = 200) & (byte DIV 3 = 66))
END Layers.
