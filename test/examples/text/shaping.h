/* What examples/text/shaping.ts and run.ts do, as a C programmer would write it. */

#include <cairo-ft.h>
#include <hb-ft.h>
#include <stdlib.h>

typedef struct {
  hb_font_t *font;
  hb_buffer_t *buffer;
  cairo_font_face_t *face;
  unsigned units_per_em;
} typeface;

typedef struct {
  cairo_font_face_t *face;
  cairo_glyph_t *glyphs;
  unsigned count;
  double size, width;
} run;

/* It lasts until the program ends. */
static typeface open_typeface(const char *path) {
  FT_Library library;
  FT_Face face;
  if (FT_Init_FreeType(&library) || FT_New_Face(library, path, 0, &face)) abort();
  hb_face_t *tables = hb_ft_face_create_referenced(face);
  return (typeface){
    hb_font_create(tables), hb_buffer_create(),
    cairo_ft_font_face_create_for_ft_face(face, FT_LOAD_NO_HINTING),
    hb_face_get_upem(tables)
  };
}

/* The caller frees the glyphs. `language` may be NULL. */
static run shape(const typeface *with, const char *text, double size, const char *language,
                 const hb_feature_t *features, unsigned feature_count) {
  hb_buffer_t *buffer = with->buffer;
  hb_buffer_clear_contents(buffer);
  hb_buffer_add_utf8(buffer, text, -1, 0, -1);
  if (language) hb_buffer_set_language(buffer, hb_language_from_string(language, -1));
  hb_buffer_guess_segment_properties(buffer);
  hb_shape(with->font, buffer, features, feature_count);

  unsigned count;
  hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
  hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
  cairo_glyph_t *glyphs = malloc(count * sizeof *glyphs);
  double scale = size / with->units_per_em;
  int pen = 0;
  for (unsigned i = 0; i < count; i++) {
    glyphs[i] = (cairo_glyph_t){
      infos[i].codepoint, (pen + positions[i].x_offset) * scale, -positions[i].y_offset * scale
    };
    pen += positions[i].x_advance;
  }
  return (run){ with->face, glyphs, count, size, pen * scale };
}

/* It moves the glyphs, so a run is shown once. */
static void show(cairo_t *context, run *text, double x, double y) {
  for (unsigned i = 0; i < text->count; i++) {
    text->glyphs[i].x += x;
    text->glyphs[i].y += y;
  }
  cairo_set_font_face(context, text->face);
  cairo_set_font_size(context, text->size);
  cairo_show_glyphs(context, text->glyphs, text->count);
}
