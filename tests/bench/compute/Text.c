#include "inputs.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 1000000, ROUNDS = 20, KEYWORDS = 6 };

static char keywords[KEYWORDS][16] = {"ADD", "BAD", "BE", "CAFE", "EDGE", "HEAD"};

static void compose(char *text, int size) {
    int i = 0;
    while (i < size - 16) {
        for (int length = below(9); length >= 0; length--) text[i++] = 'a' + below(8);
        text[i++] = below(10) == 0 ? '\n' : ' ';
    }
    text[i] = 0;
}

static bool is_letter(char ch) { return (ch >= 'a' && ch <= 'z') || (ch >= 'A' && ch <= 'Z'); }
static char capital(char ch) { return ch >= 'a' && ch <= 'z' ? ch - 'a' + 'A' : ch; }

static void count(const char *text, int *lines, int *words) {
    bool in_word = false;
    for (int i = 0; text[i]; i++) {
        if (text[i] == '\n') ++*lines;
        if (!is_letter(text[i])) {
            in_word = false;
        } else if (!in_word) {
            in_word = true;
            ++*words;
        }
    }
}

static int occurrences(const char *pattern, const char *text) {
    int count = 0;
    for (int i = 0; text[i]; i++) {
        int j = 0;
        while (pattern[j] && text[i + j] == pattern[j]) j++;
        if (!pattern[j]) count++;
    }
    return count;
}

static int count_keywords(const char *text) {
    int count = 0;
    char name[16];
    for (int i = 0; text[i]; i++) {
        int length = 0, k = 0;
        while (is_letter(text[i])) name[length++] = capital(text[i++]);
        name[length] = 0;
        while (k < KEYWORDS && strcmp(keywords[k], name) != 0) k++;
        if (k < KEYWORDS) count++;
    }
    return count;
}

int main(void) {
    char *text = malloc(SIZE);
    int lines = 0, words = 0, found = 0, known = 0;
    for (int round = 1; round <= ROUNDS; round++) {
        compose(text, SIZE);
        count(text, &lines, &words);
        found += occurrences("ace", text) + occurrences("beef", text) + occurrences("quiz", text);
        known += count_keywords(text);
    }
    printf("%10d%10d%10d%10d\n", lines, words, found, known);
}
