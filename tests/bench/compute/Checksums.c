#include "inputs.h"
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 100000, ROUNDS = 600 };

static uint32_t table[256];

static uint32_t rotate(uint32_t x, int count) { return x << count | x >> (32 - count); }

static void make_table(void) {
    for (int i = 0; i < 256; i++) {
        uint32_t crc = i;
        for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
        table[i] = crc;
    }
}

static uint32_t crc(const uint8_t *data, long size) {
    uint32_t crc = UINT32_MAX;
    for (long i = 0; i < size; i++) crc = table[(crc ^ data[i]) % 256] ^ crc >> 8;
    return ~crc;
}

static uint32_t adler(const uint8_t *data, long size) {
    uint32_t low = 1, high = 0;
    for (long i = 0; i < size; i++) {
        low = (low + data[i]) % 65521;
        high = (high + low) % 65521;
    }
    return (high << 16) + low;
}

static uint32_t hash(const uint8_t *data, long size) {
    uint32_t hash = 0;
    for (long i = 0; i <= size - 4; i += 4) {
        uint32_t word = data[i] + ((uint32_t)data[i + 1] << 8) + ((uint32_t)data[i + 2] << 16)
            + ((uint32_t)data[i + 3] << 24);
        hash = rotate(hash ^ rotate(word * 1540483477, 15), 13) * 5 + 1;
    }
    return hash;
}

int main(void) {
    uint8_t *data = malloc(SIZE);
    uint32_t sum = 0;
    make_table();
    for (int i = 0; i < SIZE; i++) data[i] = below(256);
    for (int i = 1; i <= ROUNDS; i++) {
        sum += crc(data, SIZE) + adler(data, SIZE) + hash(data, SIZE);
        data[i] = sum;
    }
    printf("%u\n", sum);
}
