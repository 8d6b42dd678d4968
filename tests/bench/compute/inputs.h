/* The pseudo-random input of the benchmarks, the same as that of Inputs.Mod. */

static unsigned seed;

/* A number from 0 to bound - 1, where bound is at most 2^24. */
static int below(int bound) {
    seed = seed * 1664525 + 1013904223;
    return (int)(seed >> 8) % bound;
}
