/** Small specs that are dense in the forms which real ones have only here and there. */

/** The spec that the fuzzer's specs may use. */
export const USED = `library ink { prefix 'ink_'; }
const int INK_FULL = 9;
@throws(nonzero) enum Fault { FAULT_NONE, FAULT_DRY }
struct Tint = ink_tint_t { double red, green; }
typedef int (*ink_mixer_t)(const Tint *tint, void *data);
class Pot = ink_pot_t {
  unownedNew: Pot ink_pot_new(void);
  @retain Pot ink_pot_ref(self);
  @release void ink_pot_unref(self);
  @status Fault ink_pot_fault(self);
  @sets(open, 1) void ink_pot_open(self);
}
`;

/** The line that brings it in. */
export const USE = "use 'ink.ffi' from '../ink/mod.ts';";

/** Each is short enough to be mutated whole. */
export const FORMS: Readonly<Record<string, string>> = {
  callables: `library forms {}
typedef int (*compare_t)(String a, String b);
@callable @async @throws(negative) typedef long (*read_t)(void *into, @length(into) size_t size);
typedef void (*visit_t)(@callable compare_t compare, void *data);
@private void *load(String name);
@callable compare_t find_comparer(int kind);
int find_reader(String name, @out read_t *reader);
void each(visit_t visit, @userdata void *data);
@callable(load('scale')) double scale(double by);
struct Driver { int version; @callable compare_t compare; read_t read; }
class Device {
  @callable compare_t order;
  @private void *device_load(self, String name);
  unownedOpen: Device device_open(compare_t *all, @length(all) int count);
  @release @callable(device_load(self, 'close')) void device_close(self);
}
`,
  expressions: `library forms {}
const int TOP = 8;
class Stream {
  unownedOpen: Stream stream_open(String file, String mode);
  unownedRead: Stream stream_read(String file) = stream_open(file, 'rb');
  @release void stream_close(self);
  int stream_seek(self, long to, @out int *at);
  int stream_back(self, int n, @out int *at) = stream_seek(self, -n - 1, at);
  @async int stream_skip(self, unsigned n) = stream_move(self, n * TOP);
  @private int stream_move(self, uint64_t by);
}
uint32_t version(uint8_t major, uint8_t minor) = major << 8 | minor;
double half(double x) = x < 0 ? 0 : x / 2;
@throws(negative) int wide(WideString text) = measure(text, 'units');
int measure(WideString text, String16 unit);
`,
  memory: `library forms {}
struct Slice { @length(bytes) size_t size; const uint8_t *bytes; }
struct Names { @length(names) unsigned count; const char *const *names; WideString title; }
class Watcher {
  int kind;
  @release void watcher_close(self, @notifier(self) void (*done)(Watcher *watcher));
}
class Timer extends Watcher {
  @private long rest[4];
  unownedNew: @throws(negative) int timer_init(Image image, @out self);
}
class Image {
  int rows, pitch;
  @size(rows * pitch) uint8_t *pixels;
  unownedNew: void image_init(@out self, @keep @out @size(n) uint8_t *store, int n);
  @release void image_clear(self);
  void image_row(self, int row, @out Slice *out);
  @owned(free) WideString image_name(self, @out String16 *unit);
}
void set_names(const Names *names, String (*name_of)(int index));
void set_source(size_t (*next)(void *data, @out const void **bytes), void *data);
`,
  guards: `library forms {}
@throws(negative, last_error()->message) typedef int Outcome;
@success(1) typedef int Truth;
@strict typedef double Extent;
struct Problem { String message; }
@private const Problem *last_error(void);
@exclusive(surface) typedef int (*write_t)(Surface surface, @out @size(n) uint8_t *bytes, int n);
@since('1.2') @throws(zero, GetLastError) int remove_file(WideString path);
@keep(surface_parent(self)) class Surface {
  unownedNew: @sets(done, 0) Surface surface_new(Extent width, @strict int height);
  @release void surface_free(self);
  @nullable Surface surface_parent(self);
  @exclusive @invalidates(children) @sets(done, 1) Outcome surface_finish(self);
  @requires(!self.done && other != self) @before(self.done || surface_flush(self))
  Truth surface_paint(self, Surface other);
  @unchecked Outcome surface_flush(self);
  void surface_set(self, int option, @keep(latest) write_t write);
}
`,
  uses: `library forms {}
${USE}
const int HALF = INK_FULL / 2;
struct Stroke { Tint tint; Pot pot; ink_mixer_t mixer; Fault fault; }
class Well extends Pot {
  unownedNew: Well well_new(int depth);
  @requires(self.open) int well_depth(self);
}
class Pen {
  unownedNew: Pen pen_new(@keep Pot pot, @default(INK_FULL) int drops);
  @release void pen_free(self);
  Pot pen_pot(self);
  unownedTake: Pot pen_take(self, @consumes ink_pot_t *spare);
  Fault pen_mix(self, ink_mixer_t mixer, @userdata void *data, @out Tint *tint);
  Tint pen_tint(self, const Tint *all, @length(all) int count);
}
`,
};
