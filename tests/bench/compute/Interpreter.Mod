(* A stack machine, driven by CASE, adds up the lengths of Collatz sequences. *)
MODULE Interpreter;

IMPORT Out;

CONST
	Stop = 0; Push = 1; Load = 2; Store = 3; Add = 4; Subtract = 5; Multiply = 6; Divide = 7;
	Odd = 8; Less = 9; Jump = 10; JumpUnless = 11;
	Start = 0; Value = 1; Steps = 2;

TYPE Instruction = RECORD operation, operand: LONGINT END;

VAR
	program: ARRAY 64 OF Instruction;
	length: LONGINT;

PROCEDURE Emit(operation, operand: LONGINT);
BEGIN
	program[length].operation := operation; program[length].operand := operand; INC(length)
END Emit;

PROCEDURE EmitUpdate(variable, operation, constant: LONGINT);
BEGIN
	Emit(Load, variable); Emit(Push, constant); Emit(operation, 0); Emit(Store, variable)
END EmitUpdate;

PROCEDURE Assemble(first: LONGINT);
VAR outer, inner, leave, even: LONGINT;
BEGIN
	Emit(Push, first); Emit(Store, Start);
	outer := length;
	Emit(Load, Start); Emit(Store, Value);
	inner := length;
	Emit(Push, 1); Emit(Load, Value); Emit(Less, 0); leave := length; Emit(JumpUnless, 0);
	Emit(Load, Value); Emit(Odd, 0); even := length; Emit(JumpUnless, 0);
	EmitUpdate(Value, Multiply, 3); EmitUpdate(Value, Add, 1);
	program[even].operand := length;
	EmitUpdate(Value, Divide, 2); EmitUpdate(Steps, Add, 1); Emit(Jump, inner);
	program[leave].operand := length;
	EmitUpdate(Start, Subtract, 1);
	Emit(Load, Start); Emit(Push, 1); Emit(Less, 0); Emit(JumpUnless, outer);
	Emit(Load, Steps); Emit(Stop, 0)
END Assemble;

PROCEDURE Execute(VAR code: ARRAY OF Instruction): LONGINT;
VAR stack: ARRAY 32 OF LONGINT; variables: ARRAY 8 OF LONGINT; pc, top, operation, operand: LONGINT;
BEGIN
	pc := 0; top := 0;
	LOOP
		operation := code[pc].operation; operand := code[pc].operand; INC(pc);
		CASE operation OF
		| Stop: RETURN stack[top]
		| Push: INC(top); stack[top] := operand
		| Load: INC(top); stack[top] := variables[operand]
		| Store: variables[operand] := stack[top]; DEC(top)
		| Add: DEC(top); stack[top] := stack[top] + stack[top + 1]
		| Subtract: DEC(top); stack[top] := stack[top] - stack[top + 1]
		| Multiply: DEC(top); stack[top] := stack[top] * stack[top + 1]
		| Divide: DEC(top); stack[top] := stack[top] DIV stack[top + 1]
		| Odd: stack[top] := stack[top] MOD 2
		| Less: DEC(top); IF stack[top] < stack[top + 1] THEN stack[top] := 1 ELSE stack[top] := 0 END
		| Jump: pc := operand
		| JumpUnless: IF stack[top] = 0 THEN pc := operand END; DEC(top)
		END
	END
END Execute;

VAR round: LONGINT;

BEGIN
	FOR round := 1 TO 3 DO
		length := 0; Assemble(35000 * round);
		Out.Int(Execute(program), 0); Out.Ln
	END
END Interpreter.
