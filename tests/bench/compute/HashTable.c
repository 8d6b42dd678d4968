#include "inputs.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 40, OPERATIONS = 400000 };

typedef struct { int key, value; bool used; } Entry;
typedef struct { Entry *entries; int size, count; } Table;

static Table *new_table(void) {
    Table *table = malloc(sizeof *table);
    *table = (Table){calloc(17, sizeof(Entry)), 17, 0};
    return table;
}

static int slot(Table *table, int key) {
    int i = key * 1021 % table->size;
    while (table->entries[i].used && table->entries[i].key != key)
        if (++i == table->size) i = 0;
    return i;
}

static void grow(Table *table) {
    Entry *old = table->entries;
    int old_size = table->size;
    table->size = 2 * table->size + 1;
    table->entries = calloc(table->size, sizeof(Entry));
    for (int i = 0; i < old_size; i++)
        if (old[i].used) table->entries[slot(table, old[i].key)] = old[i];
    free(old);
}

static void add(Table *table, int key, int amount) {
    if (2 * table->count >= table->size) grow(table);
    int i = slot(table, key);
    if (!table->entries[i].used) {
        table->entries[i].used = true;
        table->entries[i].key = key;
        table->count++;
    }
    table->entries[i].value += amount;
}

static bool find(Table *table, int key, int *value) {
    int i = slot(table, key);
    *value = table->entries[i].value;
    return table->entries[i].used;
}

static int key(void) {
    int n = below(30000);
    return n * n % 2000003;
}

int main(void) {
    long sum = 0;
    for (int round = 1; round <= ROUNDS; round++) {
        Table *table = new_table();
        for (int i = 1, value; i <= OPERATIONS; i++) {
            add(table, key(), i % 8);
            if (find(table, key() + i % 2, &value)) sum += value;
        }
        sum += table->count;
        free(table->entries);
        free(table);
    }
    printf("%ld\n", sum);
}
