(* test: run --dialect 2019 *)
MODULE FileRandomAccess;

IMPORT Files, Random;

CONST Size = 300000;

VAR model, piece: ARRAY Size OF CHAR; generator: Random.Generator;

(* Mixes reads and writes across more pages than are cached, and compares with an array. *)
PROCEDURE Exercise(file: Files.File);
VAR rider: Files.Rider; length, position, count, round, i: SIZE;
BEGIN
	FOR round := 1 TO 200 DO
		position := MIN(generator.Dice(Size), length);
		count := MIN(generator.Dice(40000), Size - position);
		file.Set(rider, position);
		IF ODD(generator.Dice(2)) THEN
			FOR i := position TO position + count - 1 DO model[i] := CHR(i + round) END;
			file.WriteBytes(rider, model, position, count);
			length := MAX(length, position + count);
			ASSERT(rider.res = 0)
		ELSE
			file.ReadBytes(rider, piece, position, count);
			ASSERT((rider.res = MAX(position + count - length, 0)) & (rider.eof = (rider.res > 0)));
			FOR i := position TO position + count - rider.res - 1 DO ASSERT(piece[i] = model[i]) END
		END;
		ASSERT(file.Length() = length)
	END;
	ASSERT(length > Size DIV 2)
END Exercise;

BEGIN
	NEW(generator);
	Exercise(Files.New(""));
	Exercise(Files.New("named"));
	Files.Register(Files.New("old"));
	Exercise(Files.Old("old"))
END FileRandomAccess.
