#include "inputs.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void step(const double *old, double *next, int width, int height) {
    for (int y = 1; y < height - 1; y++)
        for (int x = 1; x < width - 1; x++)
            next[y * width + x] = 0.5 * old[y * width + x] + 0.125 * (old[y * width + x - 1]
                + old[y * width + x + 1] + old[(y - 1) * width + x] + old[(y + 1) * width + x]);
}

static void run(int width, int height, int steps) {
    double *a = malloc(width * height * sizeof *a), *b = malloc(width * height * sizeof *b);
    for (int i = 0; i < width * height; i++) a[i] = b[i] = below(1000);
    for (int i = 0; i < steps; i++) {
        step(a, b, width, height);
        double *t = a;
        a = b;
        b = t;
    }
    double total = 0;
    for (int i = 0; i < width * height; i++) total += a[i];
    printf("%d\n", (int)floor(total));
    free(a);
    free(b);
}

int main(void) {
    for (int width = 100; width <= 300; width += 50) run(width, 450 - width, 2000);
}
