/* Draws the specimen in C: `specimen OUT.png < LAYOUT`. Each line of the layout is one of
 *   box RED GREEN BLUE X Y WIDTH HEIGHT
 *   text RED GREEN BLUE X Y SIZE IS_FLUSH_RIGHT FONT LANGUAGE FEATURE_COUNT FEATURE... TEXT */

#include "shaping.h"
#include <stdio.h>
#include <string.h>

static void draw_box(cairo_t *context, double x, double y) {
  double width, height;
  if (scanf("%lf %lf", &width, &height) != 2) abort();
  cairo_rectangle(context, x, y, width, height);
  cairo_fill(context);
}

static void draw_text(cairo_t *context, double x, double y) {
  char font[256], language[16], word[256];
  hb_feature_t features[16];
  double size;
  int is_flush_right, count;
  if (scanf("%lf %d %255s %15s %d", &size, &is_flush_right, font, language, &count) != 5) abort();
  for (int i = 0; i < count; i++) {
    if (scanf("%255s", word) != 1 || !hb_feature_from_string(word, -1, &features[i])) abort();
  }
  if (scanf(" %255[^\n]", word) != 1) abort();
  typeface with = open_typeface(font);
  run text = shape(&with, word, size, strcmp(language, "-") ? language : NULL, features, count);
  show(context, &text, is_flush_right ? x - text.width : x, y);
  free(text.glyphs);
}

int main(int argc, char **argv) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1200, 675);
  cairo_t *context = cairo_create(surface);
  char kind[8];
  double red, green, blue, x, y;
  while (scanf("%7s %lf %lf %lf %lf %lf", kind, &red, &green, &blue, &x, &y) == 6) {
    cairo_set_source_rgb(context, red, green, blue);
    (strcmp(kind, "box") == 0 ? draw_box : draw_text)(context, x, y);
  }
  return argc != 2 || cairo_status(context) || cairo_surface_write_to_png(surface, argv[1]);
}
