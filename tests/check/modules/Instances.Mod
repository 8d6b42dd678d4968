(* test: run --dialect 2019 *)
(* Equal arguments give one instance, and the importer may declare them. *)
MODULE Instances;
IMPORT Least := Box(INTEGER, Less), Same := Box(SIGNED32, Less), Pairs := Box(Pair, Wider);

TYPE Pair = RECORD low, high: INTEGER END;

VAR pair: Pair;

PROCEDURE Less(a, b: INTEGER): BOOLEAN;
BEGIN RETURN a < b
END Less;

PROCEDURE Wider(CONST a, b: Pair): BOOLEAN;
BEGIN RETURN a.high - a.low > b.high - b.low
END Wider;

BEGIN
	Least.Offer(3); Same.Offer(2); Least.Offer(5);
	ASSERT((Least.best = 2) & (Same.count = 3) & (Pairs.count = 0));
	pair.high := 4; Pairs.Offer(pair);
	pair.low := 1; Pairs.Offer(pair);
	ASSERT(Pairs.best.low = 0)
END Instances.
