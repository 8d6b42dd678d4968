#include "inputs.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 200000, ROUNDS = 6 };

typedef struct { int key, serial; } Item;
typedef bool Order(const Item *, const Item *);

static bool by_key(const Item *a, const Item *b) { return a->key < b->key; }
static bool by_serial_downwards(const Item *a, const Item *b) { return a->serial > b->serial; }

static void merge_sort(Item *a, Item *spare, long low, long high, Order *precedes) {
    if (high - low < 2) return;
    long middle = (low + high) / 2, i = low, j = middle;
    merge_sort(a, spare, low, middle, precedes);
    merge_sort(a, spare, middle, high, precedes);
    for (long k = low; k < high; k++) {
        if (j == high || (i < middle && !precedes(&a[j], &a[i]))) spare[k] = a[i++];
        else spare[k] = a[j++];
    }
    for (long k = low; k < high; k++) a[k] = spare[k];
}

static void sift(Item *a, long root, long count, Order *precedes) {
    Item item = a[root];
    for (;;) {
        long child = 2 * root + 1;
        if (child >= count) break;
        if (child + 1 < count && precedes(&a[child], &a[child + 1])) child++;
        if (!precedes(&item, &a[child])) break;
        a[root] = a[child];
        root = child;
    }
    a[root] = item;
}

static void heap_sort(Item *a, long count, Order *precedes) {
    for (long i = count / 2 - 1; i >= 0; i--) sift(a, i, count, precedes);
    for (long i = count - 1; i >= 1; i--) {
        Item item = a[0];
        a[0] = a[i];
        a[i] = item;
        sift(a, 0, i, precedes);
    }
}

static void show(const Item *a, long count) {
    long sum = 0;
    for (long i = 0; i < count; i++) sum += (a[i].key + a[i].serial) * i;
    printf("%ld\n", sum);
}

int main(void) {
    Item *a = malloc(COUNT * sizeof *a), *spare = malloc(COUNT * sizeof *a);
    for (int round = 1; round <= ROUNDS; round++) {
        for (int i = 0; i < COUNT; i++) a[i] = (Item){below(100000), i};
        merge_sort(a, spare, 0, COUNT, by_key);
        show(a, COUNT);
        heap_sort(a, COUNT, by_serial_downwards);
        show(a, COUNT);
    }
}
