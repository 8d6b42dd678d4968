#include "inputs.h"
#include <math.h>
#include <stdio.h>

enum { COUNT = 24, STEPS = 250000 };
static const double INTERVAL = 0.001;

typedef struct { double x, y, z; } Vector;
typedef struct { Vector position, velocity; double mass; } Body;

static Body bodies[COUNT];

static Vector difference(const Vector *a, const Vector *b) { return (Vector){a->x - b->x, a->y - b->y, a->z - b->z}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static void add_scaled(Vector *a, Vector b, double factor) {
    a->x += b.x * factor;
    a->y += b.y * factor;
    a->z += b.z * factor;
}

static void advance(Body *bodies, int count) {
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            Vector d = difference(&bodies[i].position, &bodies[j].position);
            double square = dot(d, d) + 1, pull = INTERVAL / (square * sqrt(square));
            add_scaled(&bodies[i].velocity, d, -bodies[j].mass * pull);
            add_scaled(&bodies[j].velocity, d, bodies[i].mass * pull);
        }
    }
    for (int i = 0; i < count; i++) add_scaled(&bodies[i].position, bodies[i].velocity, INTERVAL);
}

int main(void) {
    for (int i = 0; i < COUNT; i++) {
        bodies[i].position.x = below(100);
        bodies[i].position.y = below(100);
        bodies[i].position.z = below(100);
        bodies[i].mass = 1 + below(5);
    }
    for (int i = 0; i < STEPS; i++) advance(bodies, COUNT);
    double energy = 0;
    for (int i = 0; i < COUNT; i++) energy += bodies[i].mass * dot(bodies[i].velocity, bodies[i].velocity);
    printf("%d\n", (int)floor(energy * 1000));
}
