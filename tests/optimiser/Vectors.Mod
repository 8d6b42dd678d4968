(* test: run --dialect 2019 *)
(* Element-wise loops give what one element at a time gives, at every length and overlap. The
	expected results come from loops that call a procedure variable, and so stay as written. *)
MODULE Vectors;

CONST Size = 120; Middle = 20;

VAR
	bytes, expectedBytes: ARRAY Size OF SIGNED8;
	words, expectedWords: ARRAY Size OF INTEGER;
	reals, expectedReals: ARRAY Size OF FLOAT32;
	barrier*: PROCEDURE;

	PROCEDURE Nothing;
	END Nothing;

	PROCEDURE Reset;
	VAR i: INTEGER;
	BEGIN
		FOR i := 0 TO Size - 1 DO
			bytes[i] := SIGNED8(37 * i); words[i] := 1000003 * i * i; reals[i] := FLOAT32(i) / 7
		END;
		expectedBytes := bytes; expectedWords := words; expectedReals := reals
	END Reset;

	PROCEDURE AddBytes*(VAR to, from: ARRAY OF SIGNED8; offset, n: INTEGER);
	VAR i: INTEGER;
	BEGIN
		FOR i := Middle TO Middle + n - 1 DO to[i + offset] := to[i + offset] + from[i] END
	END AddBytes;

	PROCEDURE ScaleWords*(VAR to, from: ARRAY OF INTEGER; offset, n: INTEGER): INTEGER;
	VAR i, sum: INTEGER;
	BEGIN
		FOR i := Middle TO Middle + n - 1 DO to[i + offset] := 3 * from[i] - 1; sum := sum + from[i] END;
		RETURN sum
	END ScaleWords;

	PROCEDURE BlendReals*(VAR to, from: ARRAY OF FLOAT32; offset, n: INTEGER): FLOAT32;
	VAR i: INTEGER; sum: FLOAT32;
	BEGIN
		FOR i := Middle TO Middle + n - 1 DO to[i + offset] := 0.5 * from[i] + from[i + 1] END;
		FOR i := 0 TO n - 1 DO sum := sum + to[i] END;
		RETURN sum
	END BlendReals;

	PROCEDURE Compare(offset, n: INTEGER);
	VAR i, sum: INTEGER; realSum: FLOAT32;
	BEGIN
		Reset;
		FOR i := Middle TO Middle + n - 1 DO
			barrier;
			INC(expectedBytes[i + offset], expectedBytes[i]);
			expectedWords[i + offset] := 3 * expectedWords[i] - 1; INC(sum, expectedWords[i]);
			expectedReals[i + offset] := 0.5 * expectedReals[i] + expectedReals[i + 1]
		END;
		FOR i := 0 TO n - 1 DO barrier; realSum := realSum + expectedReals[i] END;
		AddBytes(bytes, bytes, offset, n);
		ASSERT(ScaleWords(words, words, offset, n) = sum);
		ASSERT(BlendReals(reals, reals, offset, n) = realSum);
		FOR i := 0 TO Size - 1 DO
			ASSERT((bytes[i] = expectedBytes[i]) & (words[i] = expectedWords[i]) & (reals[i] = expectedReals[i]))
		END
	END Compare;

VAR offset, n: INTEGER;

BEGIN
	barrier := Nothing;
	FOR offset := -Middle TO Middle DO
		FOR n := 0 TO 70 DO Compare(offset, n) END
	END
END Vectors.
