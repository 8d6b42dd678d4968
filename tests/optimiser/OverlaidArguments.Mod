(* test: run --dialect 2019 *)
(* A variable that a method or an initializer changes as another type is read anew. *)
MODULE OverlaidArguments;

CONST BitsOfTwo = 40000000H;

TYPE
	Bits = RECORD
		value: SIGNED32;

		PROCEDURE Set;
		BEGIN
			value := BitsOfTwo
		END Set;
	END;

	Setter = OBJECT
		PROCEDURE &Init*(VAR bits: SIGNED32);
		BEGIN
			bits := BitsOfTwo
		END Init;
	END Setter;

VAR bits*: POINTER {UNSAFE} TO Bits; real*: FLOAT32; box*: POINTER TO RECORD real: FLOAT32 END;

	PROCEDURE AsReceiver*;
	BEGIN
		real := 1; bits^.Set;
		ASSERT(real = 2)
	END AsReceiver;

	PROCEDURE ToInitializer*;
	VAR setter: Setter;
	BEGIN
		box.real := 1; NEW(setter, bits.value);
		ASSERT(box.real = 2)
	END ToInitializer;

BEGIN
	bits := ADDRESSOF(real); AsReceiver;
	NEW(box); bits := ADDRESSOF(box.real); ToInitializer
END OverlaidArguments.
