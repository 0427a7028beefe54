/* The scene of scene.mjs in C. It answers requests as serve.mjs does. */

#include <cairo.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static long draw(int fills) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 512, 512);
  cairo_t *context = cairo_create(surface);
  for (int n = 0; n < 20000; n++) {
    double x = n * 7 % 500 + 0.5, y = n * 13 % 499 + 0.5;
    cairo_move_to(context, x + 2, y);
    cairo_line_to(context, x + 4, y + 2);
    cairo_line_to(context, x + 2, y + 4);
    cairo_line_to(context, x, y + 2);
    cairo_close_path(context);
    if (fills) cairo_fill(context);
    else cairo_new_path(context);
  }
  cairo_surface_flush(surface);
  const unsigned char *row = cairo_image_surface_get_data(surface) + 512 * 100;
  long total = 0;
  for (int x = 0; x < 512; x++) total += row[x];
  cairo_destroy(context);
  cairo_surface_destroy(surface);
  return total;
}

/* As in clock.mjs, time spent waiting for a core does not count. */
static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(void) {
  char loop[16];
  int count;
  while (scanf("%15s %d", loop, &count) == 2) {
    double start = now();
    long total = 0;
    while (count--) total += draw(strcmp(loop, "filled") == 0);
    printf("%.0f %ld\n", now() - start, total);
    fflush(stdout);
  }
}
