#include "inputs.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 500, FRAMES = 60000, SIDE = 1000 };

typedef struct Shape Shape;
typedef struct { int (*width)(Shape *), (*area)(Shape *); void (*move)(Shape *); } Methods;
struct Shape { const Methods *methods; int x, y, dx, dy; Shape *next; };
typedef struct { Shape shape; int side; } Square;
typedef struct { Square square; int moves; } Frame;
typedef struct { Shape shape; int radius; } Circle;

static void place(Shape *self) {
    self->x = below(SIDE);
    self->y = below(SIDE);
    self->dx = below(9) - 4;
    self->dy = below(9) - 4;
}

static int shape_width(Shape *self) { return 1; }
static int shape_area(Shape *self) { return self->methods->width(self) * self->methods->width(self); }

static bool is_outside(Shape *self, int position) {
    return position < 0 || position + self->methods->width(self) > SIDE + 50;
}

static void shape_move(Shape *self) {
    self->x += self->dx;
    self->y += self->dy;
    if (is_outside(self, self->x)) self->dx = -self->dx;
    if (is_outside(self, self->y)) self->dy = -self->dy;
}

static int square_width(Shape *self) { return ((Square *)self)->side; }

static int frame_area(Shape *self) {
    return shape_area(self) - (((Square *)self)->side - 2) * (((Square *)self)->side - 2);
}

static void frame_move(Shape *self) {
    shape_move(self);
    ((Frame *)self)->moves++;
}

static int circle_width(Shape *self) { return 2 * ((Circle *)self)->radius; }
static int circle_area(Shape *self) { return ((Circle *)self)->radius * ((Circle *)self)->radius * 355 / 113; }

static const Methods shape_methods = {shape_width, shape_area, shape_move};
static const Methods square_methods = {square_width, shape_area, shape_move};
static const Methods frame_methods = {square_width, frame_area, frame_move};
static const Methods circle_methods = {circle_width, circle_area, shape_move};

static Shape *allocate(size_t size, const Methods *methods) {
    Shape *shape = calloc(1, size);
    shape->methods = methods;
    return shape;
}

static Shape *new_shape(int kind, int size) {
    Shape *shape;
    switch (kind) {
    case 0: shape = allocate(sizeof(Shape), &shape_methods); break;
    case 1: shape = allocate(sizeof(Square), &square_methods); ((Square *)shape)->side = size; break;
    case 2: shape = allocate(sizeof(Frame), &frame_methods); ((Square *)shape)->side = size; break;
    default: shape = allocate(sizeof(Circle), &circle_methods); ((Circle *)shape)->radius = size;
    }
    place(shape);
    return shape;
}

int main(void) {
    Shape *first = NULL;
    long sum = 0;
    for (int i = 1; i <= COUNT; i++) {
        Shape *shape = new_shape(i / 3 % 4, 2 + i % 20);
        shape->next = first;
        first = shape;
    }
    for (int i = 1; i <= FRAMES; i++) {
        for (Shape *shape = first; shape; shape = shape->next) {
            shape->methods->move(shape);
            sum += shape->methods->area(shape) + shape->x;
            if (shape->methods == &frame_methods) sum += ((Frame *)shape)->moves;
        }
    }
    printf("%ld\n", sum);
}
