/* The page of page.mjs in C: `page FONT TEXT`. It answers requests as serve.mjs does. */

#include "../../examples/text/shaping.h"
#include <stdio.h>
#include <time.h>

static char lines[50][256];
static int line_count;

static long page(const typeface *with) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 600, 840);
  cairo_t *context = cairo_create(surface);
  for (int n = 0; n < 50; n++) {
    run text = shape(with, lines[n % line_count], 15, NULL, NULL, 0);
    show(context, &text, 40, 30 + 16 * n);
    free(text.glyphs);
  }
  cairo_surface_flush(surface);
  const unsigned char *row = cairo_image_surface_get_data(surface) + 600 * 90;
  long total = 0;
  for (int x = 0; x < 600; x++) total += row[x];
  cairo_destroy(context);
  cairo_surface_destroy(surface);
  return total;
}

int main(int argc, char **argv) {
  typeface with = open_typeface(argv[1]);
  FILE *text = fopen(argv[2], "r");
  while (fscanf(text, " %255[^\n]", lines[line_count]) == 1) line_count++;
  for (int count; scanf("%*s %d", &count) == 1; fflush(stdout)) {
    struct timespec start, end;
    long total = 0;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    while (count--) total += page(&with);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    printf("%.0f %ld\n", (end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec), total);
  }
}
