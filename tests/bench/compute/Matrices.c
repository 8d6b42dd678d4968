#include "inputs.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void fill(int n, double a[n][n]) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) a[i][j] = (below(2001) - 1000) / 1000.0;
}

static void multiply(int n, double a[n][n], double b[n][n], double c[n][n]) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
}

static void eliminate(int n, double a[n][n]) {
    for (int k = 0; k < n - 1; k++) {
        int pivot = k;
        for (int i = k + 1; i < n; i++)
            if (fabs(a[i][k]) > fabs(a[pivot][k])) pivot = i;
        for (int j = k; j < n; j++) {
            double t = a[k][j];
            a[k][j] = a[pivot][j];
            a[pivot][j] = t;
        }
        for (int i = k + 1; i < n; i++) {
            double t = a[i][k] / a[k][k];
            for (int j = k; j < n; j++) a[i][j] -= t * a[k][j];
        }
    }
}

static void run(int n) {
    double(*a)[n] = malloc(n * sizeof *a), (*b)[n] = malloc(n * sizeof *b), (*c)[n] = malloc(n * sizeof *c);
    fill(n, a);
    fill(n, b);
    multiply(n, a, b, c);
    eliminate(n, c);
    double trace = 0;
    for (int i = 0; i < n; i++) trace += fabs(c[i][i]);
    printf("%d\n", (int)floor(trace * 100));
    free(a);
    free(b);
    free(c);
}

int main(void) {
    for (int n = 201; n <= 301; n += 4) run(n);
}
