(*$ dialect 2019 *)
(** Pseudo-random numbers from Kirkpatrick and Stoll's R250 generator. A seed gives the same integers as in A2.
	They are easy to predict, so never use them for keys. *)
MODULE Random;

IMPORT SYSTEM, Math;

CONST
	Words = 250;
	Tap = 103;
	TopBit = 30;

TYPE
	(** A generator for one activity at a time. *)
	Generator* = OBJECT
	VAR
		words: ARRAY Words OF SET32;
		position: SIZE;

		(** Starts with the seed 1. *)
		PROCEDURE &Init*;
		BEGIN
			InitSeed(1)
		END Init;

		(** Starts the sequence that belongs to seed. *)
		PROCEDURE InitSeed*(seed: SIGNED32);
		VAR i: SIZE; bit: INTEGER;
		BEGIN
			seed := MAX(seed MOD MAX(SIGNED32), 1);
			FOR i := 0 TO Words - 1 DO
				words[i] := SYSTEM.VAL(SET32, ParkMiller(seed))
			END;
			FOR i := 0 TO Words - 1 DO
				IF ParkMiller(seed) > 20000000H THEN
					INCL(words[i], TopBit)
				END
			END;
			(* A triangle of bits makes the words linearly independent, which the full period needs. *)
			FOR bit := TopBit TO 0 BY -1 DO
				i := 3 + 7 * (TopBit - bit);
				words[i] := SET32(words[i] * {0..bit} + {bit})
			END;
			position := 0
		END InitSeed;

		(** A number from 0 to MAX(SIGNED32). *)
		PROCEDURE Integer*(): SIGNED32;
		VAR word: SET32;
		BEGIN
			word := words[position] / words[(position + Tap) MOD Words];
			words[position] := word;
			position := (position + 1) MOD Words;
			RETURN SYSTEM.VAL(SIGNED32, word)
		END Integer;

		(** A number from 0 to sides - 1. *)
		PROCEDURE Dice*(sides: SIGNED32): SIGNED32;
		BEGIN
			RETURN Integer() MOD sides
		END Dice;

		(** A real that is evenly spread from 0 up to, but without, 1. *)
		PROCEDURE Uniform*(): FLOAT32;
		BEGIN
			RETURN MIN(FLOAT32(Integer()) / FLOAT32(MAX(SIGNED32)), FLOAT32(0.99999994))
		END Uniform;

		(** A real from the exponential distribution with rate mu, whose mean is 1 / mu. *)
		PROCEDURE Exp*(mu: FLOAT32): FLOAT32;
		VAR x: FLOAT32;
		BEGIN
			REPEAT
				x := Uniform()
			UNTIL x > 0;
			RETURN -Math.ln(x) / mu
		END Exp;

		(** A real from the normal distribution with mean 0 and variance 1. *)
		PROCEDURE Gaussian*(): FLOAT32;
		VAR radius: FLOAT32;
		BEGIN
			radius := Math.sqrt(2 * Exp(1));
			RETURN radius * Math.cos(2 * Math.pi * Uniform())
		END Gaussian;
	END Generator;

	(** A generator that many activities can share. *)
	Sequence* = OBJECT
	VAR
		generator: Generator;

		(** Starts with the seed 1. *)
		PROCEDURE &Init*;
		BEGIN
			NEW(generator)
		END Init;

		(** See Generator.InitSeed. *)
		PROCEDURE InitSeed*(seed: SIGNED32);
		BEGIN {EXCLUSIVE}
			generator.InitSeed(seed)
		END InitSeed;

		(** See Generator.Integer. *)
		PROCEDURE Integer*(): SIGNED32;
		BEGIN {EXCLUSIVE}
			RETURN generator.Integer()
		END Integer;

		(** See Generator.Dice. *)
		PROCEDURE Dice*(sides: SIGNED32): SIGNED32;
		BEGIN {EXCLUSIVE}
			RETURN generator.Dice(sides)
		END Dice;

		(** See Generator.Uniform. *)
		PROCEDURE Uniform*(): FLOAT32;
		BEGIN {EXCLUSIVE}
			RETURN generator.Uniform()
		END Uniform;

		(** See Generator.Exp. *)
		PROCEDURE Exp*(mu: FLOAT32): FLOAT32;
		BEGIN {EXCLUSIVE}
			RETURN generator.Exp(mu)
		END Exp;

		(** See Generator.Gaussian. *)
		PROCEDURE Gaussian*(): FLOAT32;
		BEGIN {EXCLUSIVE}
			RETURN generator.Gaussian()
		END Gaussian;
	END Sequence;

	PROCEDURE ParkMiller(VAR state: SIGNED32): SIGNED32;
	BEGIN
		state := SIGNED32(SIGNED64(state) * 16807 MOD MAX(SIGNED32));
		RETURN state
	END ParkMiller;

END Random.
