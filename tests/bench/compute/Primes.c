#include <stdbool.h>
#include <stdio.h>

enum { LIMIT = 500000, ROUNDS = 500 };

static bool is_prime[LIMIT + 1];

int main(void) {
    int count = 0;
    for (int round = 1; round <= ROUNDS; round++) {
        for (int i = 2; i <= LIMIT; i++) is_prime[i] = true;
        for (int i = 2; i * i <= LIMIT; i++)
            if (is_prime[i])
                for (int multiple = i * i; multiple <= LIMIT; multiple += i) is_prime[multiple] = false;
        for (int i = round; i <= LIMIT; i++)
            if (is_prime[i]) count++;
    }
    printf("%d\n", count);
}
