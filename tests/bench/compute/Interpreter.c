#include <stdio.h>
#include <stdlib.h>

enum { STOP, PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, DIVIDE, ODD, LESS, JUMP, JUMP_UNLESS };
enum { START, VALUE, STEPS };

typedef struct { int operation, operand; } Instruction;

static Instruction program[64];
static int length;

static void emit(int operation, int operand) { program[length++] = (Instruction){operation, operand}; }

static void emit_update(int variable, int operation, int constant) {
    emit(LOAD, variable); emit(PUSH, constant); emit(operation, 0); emit(STORE, variable);
}

static void assemble(int first) {
    emit(PUSH, first); emit(STORE, START);
    int outer = length;
    emit(LOAD, START); emit(STORE, VALUE);
    int inner = length;
    emit(PUSH, 1); emit(LOAD, VALUE); emit(LESS, 0);
    int leave = length;
    emit(JUMP_UNLESS, 0); emit(LOAD, VALUE); emit(ODD, 0);
    int even = length;
    emit(JUMP_UNLESS, 0); emit_update(VALUE, MULTIPLY, 3); emit_update(VALUE, ADD, 1);
    program[even].operand = length;
    emit_update(VALUE, DIVIDE, 2); emit_update(STEPS, ADD, 1); emit(JUMP, inner);
    program[leave].operand = length;
    emit_update(START, SUBTRACT, 1);
    emit(LOAD, START); emit(PUSH, 1); emit(LESS, 0); emit(JUMP_UNLESS, outer);
    emit(LOAD, STEPS); emit(STOP, 0);
}

static int execute(const Instruction *code) {
    int stack[32] = {0}, variables[8] = {0}, pc = 0, top = 0;
    for (;;) {
        int operation = code[pc].operation, operand = code[pc].operand;
        pc++;
        switch (operation) {
        case STOP: return stack[top];
        case PUSH: stack[++top] = operand; break;
        case LOAD: stack[++top] = variables[operand]; break;
        case STORE: variables[operand] = stack[top--]; break;
        case ADD: top--; stack[top] += stack[top + 1]; break;
        case SUBTRACT: top--; stack[top] -= stack[top + 1]; break;
        case MULTIPLY: top--; stack[top] *= stack[top + 1]; break;
        case DIVIDE: top--; stack[top] /= stack[top + 1]; break;
        case ODD: stack[top] &= 1; break;
        case LESS: top--; stack[top] = stack[top] < stack[top + 1]; break;
        case JUMP: pc = operand; break;
        case JUMP_UNLESS: if (stack[top--] == 0) pc = operand; break;
        default: abort();
        }
    }
}

int main(void) {
    for (int round = 1; round <= 3; round++) {
        length = 0;
        assemble(35000 * round);
        printf("%d\n", execute(program));
    }
}
