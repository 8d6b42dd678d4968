#include "inputs.h"
#include <stdio.h>

enum { NODES = 1500, WORDS = (NODES + 31) / 32, ORDER = 6 };

static unsigned reaches[NODES][WORDS], rows[ORDER], columns[ORDER];

static void unite(unsigned *a, const unsigned *b) {
    for (int i = 0; i < WORDS; i++) a[i] |= b[i];
}

static int paths(void) {
    for (int i = 0; i < NODES; i++) {
        for (int j = 0; j < WORDS; j++) reaches[i][j] = 0;
        for (int j = 0; j < 2; j++) {
            int k = below(NODES);
            reaches[i][k / 32] |= 1u << k % 32;
        }
    }
    for (int k = 0; k < NODES; k++)
        for (int i = 0; i < NODES; i++)
            if (reaches[i][k / 32] >> k % 32 & 1) unite(reaches[i], reaches[k]);
    int count = 0;
    for (int i = 0; i < NODES; i++)
        for (int j = 0; j < NODES; j++)
            if (reaches[i][j / 32] >> j % 32 & 1) count++;
    return count;
}

static int completions(int cell) {
    if (cell == ORDER * ORDER) return 1;
    int row = cell / ORDER, column = cell % ORDER, count = 0;
    unsigned free = ((1u << ORDER) - 1) & ~(rows[row] | columns[column]);
    if (row == 0) free &= 1u << column;
    else if (cell == ORDER) free &= 1u << 1 | 1u << 2;
    for (int digit = 0; digit < ORDER; digit++) {
        if (free >> digit & 1) {
            rows[row] |= 1u << digit;
            columns[column] |= 1u << digit;
            count += completions(cell + 1);
            rows[row] &= ~(1u << digit);
            columns[column] &= ~(1u << digit);
        }
    }
    return count;
}

int main(void) {
    for (int round = 1; round <= 18; round++) printf("%d\n", paths());
    printf("%d\n", completions(0));
}
