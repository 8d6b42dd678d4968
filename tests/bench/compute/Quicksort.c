#include "inputs.h"
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 1000000, ROUNDS = 5 };

static void swap(int *x, int *y) {
    int t = *x;
    *x = *y;
    *y = t;
}

static void insertion_sort(int *a, int low, int high) {
    for (int i = low + 1; i <= high; i++) {
        int x = a[i], j = i;
        for (; j > low && a[j - 1] > x; j--) a[j] = a[j - 1];
        a[j] = x;
    }
}

static void sort(int *a, int low, int high) {
    if (high - low < 12) {
        insertion_sort(a, low, high);
        return;
    }
    int i = low, j = high, pivot = a[(low + high) / 2];
    do {
        while (a[i] < pivot) i++;
        while (pivot < a[j]) j--;
        if (i <= j) swap(&a[i++], &a[j--]);
    } while (i <= j);
    sort(a, low, j);
    sort(a, i, high);
}

int main(void) {
    int *a = malloc(COUNT * sizeof *a);
    for (int round = 1; round <= ROUNDS; round++) {
        for (int i = 0; i < COUNT; i++) a[i] = below(10000000);
        sort(a, 0, COUNT - 1);
        long sum = 0;
        for (int i = 0; i < COUNT; i++) sum += a[i] * (i % 100);
        printf("%ld\n", sum);
    }
}
