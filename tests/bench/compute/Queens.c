#include <stdbool.h>
#include <stdio.h>

enum { LARGEST = 16 };

typedef struct {
    int n, count;
    bool column[LARGEST], rising[2 * LARGEST], falling[2 * LARGEST];
} Board;

static void place(Board *b, int row) {
    if (row == b->n) {
        b->count++;
        return;
    }
    for (int i = 0, n = b->n; i < n; i++) {
        if (!b->column[i] && !b->rising[row + i] && !b->falling[row - i + n]) {
            b->column[i] = b->rising[row + i] = b->falling[row - i + n] = true;
            place(b, row + 1);
            b->column[i] = b->rising[row + i] = b->falling[row - i + n] = false;
        }
    }
}

int main(void) {
    for (int n = 4; n <= 13; n++) {
        Board board = {.n = n};
        place(&board, 0);
        printf("%d\n", board.count);
    }
}
