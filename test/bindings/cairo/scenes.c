/* Draws the scenes of scenes.ts with cairo's C API, and saves the pixels of
   each as NAME.raw in the current folder. */

#include <cairo.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SIZE = 96 };

static void star(cairo_t *cr) {
  cairo_move_to(cr, 48, 6);
  cairo_line_to(cr, 74, 88);
  cairo_line_to(cr, 6, 36);
  cairo_line_to(cr, 90, 36);
  cairo_line_to(cr, 22, 88);
  cairo_close_path(cr);
}

static cairo_surface_t *tile(cairo_format_t format) {
  cairo_surface_t *surface = cairo_image_surface_create(format, 9, 7);
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgba(cr, 0.9, 0.4, 0.1, 0.8);
  cairo_arc(cr, 4, 3, 3, 0, 2 * M_PI);
  cairo_fill(cr);
  cairo_destroy(cr);
  return surface;
}

static void paint_and_destroy(cairo_t *cr, cairo_surface_t *surface, double x, double y) {
  cairo_set_source_surface(cr, surface, x, y);
  cairo_paint(cr);
  cairo_surface_destroy(surface);
}

static void paint_pattern(cairo_t *cr, cairo_pattern_t *pattern) {
  cairo_set_source(cr, pattern);
  cairo_paint(cr);
  cairo_pattern_destroy(pattern);
}

static void caps_and_joins(cairo_t *cr) {
  cairo_set_line_width(cr, 9);
  cairo_set_miter_limit(cr, 4);
  for (int i = 0; i < 3; i++) {
    cairo_set_line_cap(cr, i);
    cairo_set_line_join(cr, i);
    cairo_move_to(cr, 12, 30 + i * 28);
    cairo_rel_line_to(cr, 36, -18);
    cairo_rel_line_to(cr, 36, 18);
    cairo_stroke(cr);
  }
}

static void curves(cairo_t *cr) {
  cairo_set_tolerance(cr, 2);
  cairo_move_to(cr, 5, 80);
  cairo_curve_to(cr, 20, -30, 70, 120, 90, 10);
  cairo_rel_move_to(cr, -80, 0);
  cairo_rel_curve_to(cr, 10, 40, 30, 5, 70, 75);
  cairo_stroke(cr);
}

static void arcs(cairo_t *cr) {
  cairo_arc(cr, 40, 44, 30, 0.3, 4);
  cairo_new_sub_path(cr);
  cairo_arc_negative(cr, 56, 50, 22, 1, -2.5);
  cairo_set_source_rgb(cr, 0.2, 0.5, 0.8);
  cairo_fill_preserve(cr);
  cairo_set_source_rgb(cr, 0.7, 0.1, 0);
  cairo_stroke(cr);
}

static void dashes(cairo_t *cr) {
  double dash[3] = {9, 3, 1.5}, copy[3], offset;
  cairo_set_dash(cr, dash, 3, 2.5);
  star(cr);
  cairo_stroke(cr);
  cairo_get_dash(cr, copy, &offset);
  cairo_set_dash(cr, copy, 2, offset * 2);
  cairo_rectangle(cr, 3, 3, 90, 90);
  cairo_stroke(cr);
}

static void fill_rules(cairo_t *cr) {
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
  star(cr);
  cairo_fill(cr);
}

static void operators(cairo_t *cr) {
  for (int op = 0; op <= CAIRO_OPERATOR_HSL_LUMINOSITY; op++) {
    cairo_save(cr);
    cairo_translate(cr, op % 6 * 16, op / 6 * 16);
    cairo_rectangle(cr, 0, 0, 16, 16);
    cairo_clip(cr);
    cairo_set_source_rgba(cr, 0.8, 0.3, 0.1, 0.8);
    cairo_rectangle(cr, 1, 1, 10, 10);
    cairo_fill(cr);
    cairo_set_operator(cr, op);
    cairo_set_source_rgba(cr, 0.1, 0.5, 0.9, 0.6);
    cairo_rectangle(cr, 5, 5, 10, 10);
    cairo_fill(cr);
    cairo_restore(cr);
  }
}

static void transformations(cairo_t *cr) {
  cairo_translate(cr, 40, 4);
  cairo_rotate(cr, 0.5);
  cairo_scale(cr, 0.7, 0.5);
  star(cr);
  cairo_fill(cr);
  double x = 20, y = 30, dx = 40, dy = 10;
  cairo_user_to_device(cr, &x, &y);
  cairo_device_to_user_distance(cr, &dx, &dy);
  cairo_identity_matrix(cr);
  cairo_rectangle(cr, x, y, dx, dy);
  cairo_stroke(cr);
}

static void matrices(cairo_t *cr) {
  cairo_matrix_t shear = {1, 0.2, -0.3, 1, 4, 2}, turn, product;
  cairo_matrix_init_rotate(&turn, 0.2);
  cairo_matrix_scale(&turn, 1.5, 1.8);
  cairo_matrix_translate(&turn, -9, -20);
  cairo_matrix_multiply(&product, &shear, &turn);
  cairo_matrix_invert(&product);
  cairo_set_matrix(cr, &product);
  cairo_transform(cr, &shear);
  star(cr);
  cairo_fill(cr);
}

static void clips(cairo_t *cr) {
  star(cr);
  cairo_clip_preserve(cr);
  cairo_set_line_width(cr, 8);
  cairo_stroke(cr);
  cairo_reset_clip(cr);
  cairo_rectangle(cr, 4, 4, 30, 20);
  cairo_rectangle(cr, 20, 14, 50, 40);
  cairo_clip(cr);
  cairo_rectangle_list_t *list = cairo_copy_clip_rectangle_list(cr);
  cairo_reset_clip(cr);
  cairo_set_line_width(cr, 1);
  for (int i = 0; i < list->num_rectangles; i++) {
    cairo_rectangle_t r = list->rectangles[i];
    cairo_rectangle(cr, r.x, r.y, r.width, r.height);
  }
  cairo_stroke(cr);
  cairo_rectangle_list_destroy(list);
}

static void groups(cairo_t *cr) {
  cairo_push_group(cr);
  arcs(cr);
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.5);
  cairo_push_group_with_content(cr, CAIRO_CONTENT_ALPHA);
  star(cr);
  cairo_stroke(cr);
  cairo_pattern_t *mask = cairo_pop_group(cr);
  cairo_pattern_t *green = cairo_pattern_create_rgba(0, 0.6, 0.2, 0.9);
  cairo_set_source(cr, green);
  cairo_mask(cr, mask);
  cairo_pattern_destroy(green);
  cairo_pattern_destroy(mask);
}

static void path_copies(cairo_t *cr) {
  cairo_move_to(cr, 8, 8);
  cairo_line_to(cr, 60, 12);
  cairo_curve_to(cr, 90, 30, 20, 40, 50, 70);
  cairo_close_path(cr);
  cairo_path_t *path = cairo_copy_path(cr), *flat = cairo_copy_path_flat(cr);
  cairo_new_path(cr);
  for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
    cairo_path_data_t *d = &path->data[i];
    switch (d->header.type) {
    case CAIRO_PATH_MOVE_TO: cairo_move_to(cr, d[1].point.y, d[1].point.x); break;
    case CAIRO_PATH_LINE_TO: cairo_line_to(cr, d[1].point.y, d[1].point.x); break;
    case CAIRO_PATH_CLOSE_PATH: cairo_close_path(cr); break;
    case CAIRO_PATH_CURVE_TO:
      cairo_curve_to(cr, d[1].point.y, d[1].point.x, d[2].point.y, d[2].point.x,
                     d[3].point.y, d[3].point.x);
    }
  }
  cairo_translate(cr, 20, 15);
  cairo_append_path(cr, flat);
  cairo_stroke(cr);
  cairo_path_destroy(path);
  cairo_path_destroy(flat);
}

static void extents(cairo_t *cr) {
  void (*measures[])(cairo_t *, double *, double *, double *, double *) = {
      cairo_stroke_extents, cairo_fill_extents, cairo_path_extents, cairo_clip_extents};
  for (int i = 0; i < 4; i++) {
    double x1, y1, x2, y2;
    star(cr);
    measures[i](cr, &x1, &y1, &x2, &y2);
    cairo_new_path(cr);
    cairo_set_source_rgba(cr, i / 4.0, 0, 1, 0.5);
    cairo_rectangle(cr, x1, y1, x2 - x1, y2 - y1);
    cairo_stroke(cr);
  }
  for (int y = 0; y < SIZE; y += 4) {
    for (int x = 0; x < SIZE; x += 4) {
      star(cr);
      int size = cairo_in_fill(cr, x, y) + 2 * cairo_in_stroke(cr, x, y);
      cairo_new_path(cr);
      cairo_rectangle(cr, x, y, size, size);
      cairo_fill(cr);
    }
  }
}

static void linear_gradient(cairo_t *cr) {
  cairo_pattern_t *p = cairo_pattern_create_linear(10, 20, 40, 35);
  cairo_pattern_add_color_stop_rgb(p, 0, 1, 0.5, 0);
  cairo_pattern_add_color_stop_rgba(p, 1, 0, 0.2, 1, 0.4);
  cairo_pattern_set_extend(p, CAIRO_EXTEND_REFLECT);
  paint_pattern(cr, p);
}

static void radial_gradient(cairo_t *cr) {
  cairo_pattern_t *p = cairo_pattern_create_radial(35, 30, 4, 48, 50, 44);
  cairo_pattern_add_color_stop_rgb(p, 0, 1, 1, 0.8);
  cairo_pattern_add_color_stop_rgb(p, 0.6, 0.9, 0.1, 0.3);
  cairo_pattern_add_color_stop_rgba(p, 1, 0, 0, 0.3, 0);
  paint_pattern(cr, p);
}

static void mesh(cairo_t *cr) {
  cairo_pattern_t *p = cairo_pattern_create_mesh();
  cairo_mesh_pattern_begin_patch(p);
  cairo_mesh_pattern_move_to(p, 10, 10);
  cairo_mesh_pattern_curve_to(p, 30, -5, 60, 30, 86, 10);
  cairo_mesh_pattern_line_to(p, 80, 86);
  cairo_mesh_pattern_line_to(p, 14, 78);
  cairo_mesh_pattern_set_control_point(p, 2, 30, 40);
  cairo_mesh_pattern_set_corner_color_rgb(p, 0, 1, 0, 0);
  cairo_mesh_pattern_set_corner_color_rgb(p, 1, 0, 1, 0);
  cairo_mesh_pattern_set_corner_color_rgb(p, 2, 0, 0, 1);
  cairo_mesh_pattern_set_corner_color_rgba(p, 3, 1, 1, 0, 0.5);
  cairo_mesh_pattern_end_patch(p);
  cairo_path_t *outline = cairo_mesh_pattern_get_path(p, 0);
  paint_pattern(cr, p);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_append_path(cr, outline);
  cairo_stroke(cr);
  cairo_path_destroy(outline);
}

static void surface_pattern(cairo_t *cr) {
  cairo_surface_t *image = tile(CAIRO_FORMAT_ARGB32);
  cairo_pattern_t *p = cairo_pattern_create_for_surface(image);
  cairo_matrix_t matrix;
  cairo_matrix_init_scale(&matrix, 0.4, 0.3);
  cairo_matrix_rotate(&matrix, 0.3);
  cairo_pattern_set_matrix(p, &matrix);
  cairo_pattern_set_extend(p, CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_filter(p, CAIRO_FILTER_NEAREST);
  paint_pattern(cr, p);
  cairo_surface_destroy(image);
}

static cairo_surface_t *acquire_tile(cairo_pattern_t *p, void *data, cairo_surface_t *target,
                                     const cairo_rectangle_int_t *extents) {
  return tile(CAIRO_FORMAT_ARGB32);
}

static void release_tile(cairo_pattern_t *p, void *data, cairo_surface_t *surface) {
  cairo_surface_destroy(surface);
}

static void raster_source(cairo_t *cr) {
  cairo_pattern_t *p = cairo_pattern_create_raster_source(NULL, CAIRO_CONTENT_COLOR_ALPHA, 9, 7);
  cairo_raster_source_pattern_set_acquire(p, acquire_tile, release_tile);
  cairo_pattern_set_extend(p, CAIRO_EXTEND_REPEAT);
  paint_pattern(cr, p);
}

static void formats(cairo_t *cr) {
  cairo_scale(cr, 3, 3);
  for (int format = 0; format <= CAIRO_FORMAT_RGB30; format++)
    paint_and_destroy(cr, tile(format), format % 3 * 10, format / 3 * 10);
  cairo_surface_t *mask = tile(CAIRO_FORMAT_A8);
  cairo_set_source_rgb(cr, 0, 0.5, 0.5);
  cairo_mask_surface(cr, mask, 4, 22);
  cairo_surface_destroy(mask);
}

static void own_pixels(cairo_t *cr) {
  static unsigned char data[40 * 12];
  for (size_t i = 0; i < sizeof data; i++) data[i] = i * 7;
  cairo_scale(cr, 4, 4);
  paint_and_destroy(cr, cairo_image_surface_create_for_data(data, CAIRO_FORMAT_RGB24, 8, 12, 40), 1, 2);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 10, 10);
  memcpy(cairo_image_surface_get_data(image), data, 120);
  cairo_surface_mark_dirty(image);
  paint_and_destroy(cr, image, 12, 6);
}

static void png_file(cairo_t *cr) {
  cairo_surface_t *image = tile(CAIRO_FORMAT_ARGB32);
  cairo_surface_write_to_png(image, "tile.png");
  cairo_surface_destroy(image);
  cairo_scale(cr, 10, 10);
  paint_and_destroy(cr, cairo_image_surface_create_from_png("tile.png"), 0, 1);
}

static void draw_on(cairo_surface_t *surface, void (*scene)(cairo_t *)) {
  cairo_t *cr = cairo_create(surface);
  scene(cr);
  cairo_destroy(cr);
}

static void recording(cairo_t *cr) {
  cairo_surface_t *record = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
  double x, y, width, height;
  draw_on(record, arcs);
  cairo_recording_surface_ink_extents(record, &x, &y, &width, &height);
  cairo_scale(cr, SIZE / width, SIZE / height);
  paint_and_destroy(cr, record, -x, -y);
}

static void derived_surfaces(cairo_t *cr) {
  cairo_surface_t *target = cairo_get_target(cr);
  cairo_surface_t *similar = cairo_surface_create_similar(target, CAIRO_CONTENT_COLOR_ALPHA, 60, 60);
  cairo_surface_set_device_scale(similar, 0.5, 0.75);
  cairo_surface_set_device_offset(similar, 3, -4);
  draw_on(similar, dashes);
  paint_and_destroy(cr, similar, 0, 0);
  cairo_surface_t *window = cairo_surface_create_for_rectangle(target, 40, 30, 50, 55);
  draw_on(window, arcs);
  cairo_surface_destroy(window);
}

static void observer(cairo_t *cr) {
  cairo_surface_t *watcher = cairo_surface_create_observer(cairo_get_target(cr), CAIRO_SURFACE_OBSERVER_NORMAL);
  draw_on(watcher, curves);
  cairo_surface_destroy(watcher);
}

static void regions(cairo_t *cr) {
  cairo_rectangle_int_t parts[] = {{4, 4, 50, 40}, {30, 30, 55, 50}};
  cairo_rectangle_int_t hole = {20, 15, 20, 50}, band = {0, 50, 90, 10}, r;
  cairo_region_t *region = cairo_region_create_rectangles(parts, 2);
  cairo_region_t *other = cairo_region_create_rectangle(&band);
  cairo_region_subtract_rectangle(region, &hole);
  cairo_region_xor(region, other);
  cairo_region_translate(region, 3, 5);
  for (int i = 0; i < cairo_region_num_rectangles(region); i++) {
    cairo_region_get_rectangle(region, i, &r);
    cairo_rectangle(cr, r.x, r.y, r.width, r.height);
  }
  cairo_stroke(cr);
  cairo_region_destroy(region);
  cairo_region_destroy(other);
}

static void text(cairo_t *cr) {
  cairo_text_extents_t ink;
  cairo_font_extents_t font;
  cairo_select_font_face(cr, "serif", CAIRO_FONT_SLANT_ITALIC, CAIRO_FONT_WEIGHT_BOLD);
  cairo_set_font_size(cr, 22);
  cairo_text_extents(cr, "Añ€", &ink);
  cairo_font_extents(cr, &font);
  cairo_move_to(cr, 90 - ink.x_advance, font.ascent);
  cairo_show_text(cr, "Añ€");
  cairo_move_to(cr, 4, font.ascent + font.height);
  cairo_text_path(cr, "Ωmega");
  cairo_set_line_width(cr, 0.5);
  cairo_stroke(cr);
}

static void font_options(cairo_t *cr) {
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_select_font_face(cr, "crisp", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_options(cr, options);
  cairo_set_font_matrix(cr, &(cairo_matrix_t){24, 3, -5, 30, 0, 0});
  cairo_move_to(cr, 6, 50);
  cairo_show_text(cr, "crisp");
  cairo_font_options_destroy(options);
}

static void glyphs(cairo_t *cr) {
  cairo_font_face_t *face = cairo_toy_font_face_create("monospace", 0, 0);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_matrix_t size, identity;
  cairo_matrix_init_scale(&size, 20, 24);
  cairo_matrix_init_identity(&identity);
  cairo_scaled_font_t *font = cairo_scaled_font_create(face, &size, &identity, options);
  cairo_glyph_t *run = NULL;
  cairo_text_cluster_t *clusters = NULL;
  cairo_text_cluster_flags_t flags;
  int count, cluster_count;
  cairo_scaled_font_text_to_glyphs(font, 4, 24, "glýph", -1, &run, &count, &clusters, &cluster_count, &flags);
  cairo_set_scaled_font(cr, font);
  cairo_show_text_glyphs(cr, "glýph", -1, run, count, clusters, cluster_count, flags);
  for (int i = 0; i < count; i++) run[i].y += 24 + i * 3;
  cairo_show_glyphs(cr, run, count);
  cairo_translate(cr, 10, 26);
  cairo_glyph_path(cr, run, count);
  cairo_fill(cr);
  cairo_glyph_free(run);
  cairo_text_cluster_free(clusters);
  cairo_scaled_font_destroy(font);
  cairo_font_options_destroy(options);
  cairo_font_face_destroy(face);
}

static cairo_status_t init_bars(cairo_scaled_font_t *font, cairo_t *cr, cairo_font_extents_t *extents) {
  extents->ascent = 0.8;
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t pick_bar(cairo_scaled_font_t *font, unsigned long unicode, unsigned long *glyph) {
  *glyph = unicode - '0';
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t draw_bar(cairo_scaled_font_t *font, unsigned long glyph, cairo_t *cr,
                               cairo_text_extents_t *extents) {
  cairo_rectangle(cr, 0, 0, 0.2, glyph / -10.0);
  cairo_fill(cr);
  extents->x_advance = 0.3;
  return CAIRO_STATUS_SUCCESS;
}

static void user_font(cairo_t *cr) {
  cairo_font_face_t *face = cairo_user_font_face_create();
  cairo_font_extents_t font;
  cairo_user_font_face_set_init_func(face, init_bars);
  cairo_user_font_face_set_unicode_to_glyph_func(face, pick_bar);
  cairo_user_font_face_set_render_glyph_func(face, draw_bar);
  cairo_set_font_face(cr, face);
  cairo_set_font_size(cr, 50);
  cairo_font_extents(cr, &font);
  cairo_move_to(cr, 4, font.ascent + 20);
  cairo_show_text(cr, "314159");
  cairo_font_face_destroy(face);
}

#define SCENE(name) {#name ".raw", name}

static const struct {
  const char *file;
  void (*draw)(cairo_t *);
} scenes[] = {
    SCENE(caps_and_joins), SCENE(curves), SCENE(arcs), SCENE(dashes), SCENE(fill_rules),
    SCENE(operators), SCENE(transformations), SCENE(matrices), SCENE(clips), SCENE(groups),
    SCENE(path_copies), SCENE(extents), SCENE(linear_gradient), SCENE(radial_gradient),
    SCENE(mesh), SCENE(surface_pattern), SCENE(raster_source), SCENE(formats),
    SCENE(own_pixels), SCENE(png_file), SCENE(recording), SCENE(derived_surfaces),
    SCENE(observer), SCENE(regions), SCENE(text), SCENE(font_options), SCENE(glyphs),
    SCENE(user_font),
};

int main(void) {
  for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
    cairo_t *cr = cairo_create(surface);
    scenes[i].draw(cr);
    if (cairo_status(cr)) {
      fprintf(stderr, "%s: %s\n", scenes[i].file, cairo_status_to_string(cairo_status(cr)));
      return 1;
    }
    cairo_surface_flush(surface);
    FILE *file = fopen(scenes[i].file, "wb");
    if (!file) return 1;
    fwrite(cairo_image_surface_get_data(surface), 4, SIZE * SIZE, file);
    fclose(file);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
  }
  return 0;
}
