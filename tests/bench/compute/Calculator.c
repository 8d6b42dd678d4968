#include "inputs.h"
#include <stdio.h>

enum { MODULUS = 10007, ROUNDS = 12000 };

static char source[100000];
static int length;

static void put(char ch) { source[length++] = ch; }

static void compose(int depth) {
    if (depth == 0) {
        for (int i = below(4); i >= 0; i--) put('0' + below(10));
        return;
    }
    put('(');
    compose(depth - 1);
    for (int i = below(3); i >= 0; i--) {
        put(' ');
        put("+-*"[below(3)]);
        put(' ');
        compose(depth - 1);
    }
    put(')');
}

typedef struct { const char *text; int offset, position; char ch; } Parser;

static void next(Parser *p) {
    do p->ch = p->text[p->position++];
    while (p->ch == ' ');
}

static void expression(Parser *p, int *x);

static void factor(Parser *p, int *x) {
    if (p->ch == '(') {
        next(p);
        expression(p, x);
        next(p);
    } else {
        for (*x = 0; p->ch >= '0' && p->ch <= '9'; next(p)) *x = 10 * *x + p->ch - '0';
        *x += p->offset;
    }
}

static void term(Parser *p, int *x) {
    factor(p, x);
    while (p->ch == '*') {
        int y;
        next(p);
        factor(p, &y);
        *x = *x * y % MODULUS;
    }
}

static void expression(Parser *p, int *x) {
    term(p, x);
    while (p->ch == '+' || p->ch == '-') {
        char operator = p->ch;
        int y;
        next(p);
        term(p, &y);
        *x = operator == '+' ? (*x + y) % MODULUS : (*x + 3 * MODULUS - y) % MODULUS;
    }
}

static int evaluate(const char *text, int offset) {
    Parser parser = {text, offset};
    int result;
    next(&parser);
    expression(&parser, &result);
    return result;
}

int main(void) {
    int sum = 0;
    compose(7);
    put(0);
    for (int round = 1; round <= ROUNDS; round++) sum += evaluate(source, round % MODULUS);
    printf("%d\n", sum);
}
