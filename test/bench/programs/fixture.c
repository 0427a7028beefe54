/* Functions that do next to nothing, so that the cost of calling them shows. */

#include <stdlib.h>
#include <string.h>

typedef struct { int base; } counter_t;
typedef struct { double x, y; } point_t;
typedef struct { double xx, yx, xy, yy, x0, y0; } matrix_t;
typedef int (*step_t)(int);
typedef int (*binary_t)(int, int);

int add(int a, int b) { return a + b; }
binary_t find_add(void) { return add; }
int call_binary(binary_t function, int a, int b) { return function(a, b); }
int last(const unsigned char *bytes, int count) { return bytes[count - 1]; }
int measure(const char *text) { return strlen(text); }
const char *greeting(void) { return "twenty-two characters."; }

static int live;
int live_counters(void) { return live; }

counter_t *counter_new(int base) {
  live++;
  counter_t *counter = malloc(sizeof *counter);
  counter->base = base;
  return counter;
}
void counter_free(counter_t *counter) {
  live--;
  free(counter);
}
int counter_add(counter_t *counter, int n) { return counter->base + n; }
void counter_set_top(counter_t *counter, int top) { counter->base = top; }
void counter_get_range(counter_t *counter, double *low, double *high) {
  *low = counter->base - 0.5;
  *high = counter->base + 0.5;
}
void counter_get_matrix(counter_t *counter, matrix_t *matrix) {
  *matrix = (matrix_t){counter->base, 0, 0, counter->base, 0.5, 0.5};
}

double trace(const matrix_t *matrix) { return matrix->xx + matrix->yy; }
double dot(point_t a, point_t b) { return a.x * b.x + a.y * b.y; }
point_t diagonal(double n) { return (point_t){n, n}; }
matrix_t scaling(double n) { return (matrix_t){n, 0, 0, n, 0, 0}; }

double sum_points(const point_t *points, int count) {
  double total = 0;
  while (count--) total += points[count].x + points[count].y;
  return total;
}

int repeat(step_t step, int times) {
  int total = 0;
  while (times--) total += step(times);
  return total;
}
