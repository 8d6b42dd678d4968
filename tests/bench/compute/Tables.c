#include "inputs.h"
#include <stdio.h>
#include <stdlib.h>

enum { LETTERS = 1000, ITEMS = 500, NODES = 200, ROUNDS = 20 };

static char first[LETTERS], second[LETTERS];
static int weights[ITEMS], values[ITEMS], distance[NODES][NODES];

static int min(int a, int b) { return a < b ? a : b; }

static int edit_distance(const char *a, int m, const char *b, int n) {
    int(*d)[n + 1] = calloc(m + 1, sizeof *d);
    for (int i = 0; i <= m; i++) d[i][0] = i;
    for (int j = 0; j <= n; j++) d[0][j] = j;
    for (int i = 1; i <= m; i++) {
        for (int j = 1; j <= n; j++) {
            int cost = a[i - 1] == b[j - 1] ? 0 : 1;
            d[i][j] = min(min(d[i - 1][j] + 1, d[i][j - 1] + 1), d[i - 1][j - 1] + cost);
        }
    }
    int result = d[m][n];
    free(d);
    return result;
}

static int knapsack(int capacity) {
    int *best = calloc(capacity + 1, sizeof *best);
    for (int i = 0; i < ITEMS; i++)
        for (int room = capacity; room >= weights[i]; room--)
            if (best[room - weights[i]] + values[i] > best[room]) best[room] = best[room - weights[i]] + values[i];
    int result = best[capacity];
    free(best);
    return result;
}

static int shortest_paths(void) {
    for (int i = 0; i < NODES; i++)
        for (int j = 0; j < NODES; j++) distance[i][j] = 1 + below(1000);
    for (int k = 0; k < NODES; k++)
        for (int i = 0; i < NODES; i++)
            for (int j = 0; j < NODES; j++) distance[i][j] = min(distance[i][j], distance[i][k] + distance[k][j]);
    return distance[0][NODES - 1];
}

int main(void) {
    for (int round = 1; round <= ROUNDS; round++) {
        for (int i = 0; i < LETTERS; i++) {
            first[i] = 'a' + below(4);
            second[i] = 'a' + below(4);
        }
        for (int i = 0; i < ITEMS; i++) {
            weights[i] = 1 + below(200);
            values[i] = below(1000);
        }
        printf("%8d", edit_distance(first, LETTERS, second, LETTERS) + edit_distance(second, LETTERS, first, LETTERS));
        printf("%8d", knapsack(10000 + round));
        printf("%8d\n", shortest_paths());
    }
}
