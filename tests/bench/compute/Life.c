#include "inputs.h"
#include <stdio.h>
#include <stdlib.h>

static void step(int height, int width, signed char old[height][width], signed char new[height][width]) {
    for (int y = 0; y < height; y++) {
        int up = (y + height - 1) % height, down = (y + 1) % height;
        for (int x = 0; x < width; x++) {
            int left = x == 0 ? width - 1 : x - 1, right = x == width - 1 ? 0 : x + 1;
            int around = old[up][left] + old[up][x] + old[up][right] + old[y][left] + old[y][right]
                + old[down][left] + old[down][x] + old[down][right];
            new[y][x] = around == 3 || (around == 2 && old[y][x] == 1);
        }
    }
}

static void run(int height, int width, int generations) {
    signed char(*a)[width] = calloc(height, width), (*b)[width] = calloc(height, width);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) a[y][x] = below(5) / 3;
    for (int i = 0; i < generations / 2; i++) {
        step(height, width, a, b);
        step(height, width, b, a);
    }
    int alive = 0;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) alive += a[y][x];
    printf("%d\n", alive);
    free(a);
    free(b);
}

int main(void) {
    for (int size = 150; size <= 250; size += 50) run(size, size + 70, 600);
}
