/* Has each library say when one of its objects really ends, and logs those ends in order. */

#include <cairo.h>
#include <freetype/freetype.h>
#include <freetype/ftmodapi.h>
#include <hb.h>

static int ends[1 << 16], written, taken;
static cairo_user_data_key_t cairo_key;
static hb_user_data_key_t hb_key;

static void note(void *id) { ends[written++ & 0xffff] = (intptr_t)id; }

/* The id of the next object that has ended, or 0. */
int next_end(void) { return taken < written ? ends[taken++ & 0xffff] : 0; }

/* A FreeType instance has no user data, but it ends its modules. A module starts with its class. */
typedef struct { FT_Module_Class class; void *id; } spy;
static void spy_done(FT_Module module) { note((*(spy **)module)->id); }

void watch_library(FT_Library library, void *id) {
  spy *module = malloc(sizeof *module);
  *module = (spy){ { .module_size = 256, .module_name = "spy", .module_done = spy_done }, id };
  if (FT_Add_Module(library, &module->class)) abort();
}

static void face_done(void *face) { note(((FT_Face)face)->generic.data); }
void watch_face(FT_Face face, void *id) { face->generic = (FT_Generic){ id, face_done }; }

void watch_tables(hb_face_t *face, void *id) { hb_face_set_user_data(face, &hb_key, id, note, 0); }
void watch_font(hb_font_t *font, void *id) { hb_font_set_user_data(font, &hb_key, id, note, 0); }
void watch_fontFace(cairo_font_face_t *face, void *id) { cairo_font_face_set_user_data(face, &cairo_key, id, note); }
void watch_surface(cairo_surface_t *surface, void *id) { cairo_surface_set_user_data(surface, &cairo_key, id, note); }
void watch_context(cairo_t *context, void *id) { cairo_set_user_data(context, &cairo_key, id, note); }
