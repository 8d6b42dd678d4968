(* Four producers and four consumers share one buffer of 256 slots. *)
MODULE BoundedBuffer;

IMPORT Out, Parts;

CONST
	Pairs = 4;
	Items = 4000000;

TYPE
	Producer = OBJECT
	VAR item: LONGINT;
	BEGIN {ACTIVE}
		FOR item := 1 TO Items DO buffer.Put(item) END
	END Producer;

	Consumer = OBJECT
	VAR
		i: LONGINT;
		sum: HUGEINT;
	BEGIN {ACTIVE}
		FOR i := 1 TO Items DO sum := sum + buffer.Get() END;
		tally.Report(sum)
	END Consumer;

VAR
	buffer: Parts.Buffer;
	tally: Parts.Tally;
	producer: Producer;
	consumer: Consumer;
	pair: LONGINT;

BEGIN
	NEW(buffer, 256);
	NEW(tally);
	FOR pair := 1 TO Pairs DO
		NEW(producer);
		NEW(consumer)
	END;
	Out.Int(tally.Sum(Pairs), 0);
	Out.Ln
END BoundedBuffer.
