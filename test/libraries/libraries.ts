/** The libraries that are drafted, and how each is imported. `jobs/NAME.ts` is what it must then do. */

/** One library. Its spec is `NAME.ffi`, and its binding the folder `NAME`. */
export interface Library {
  /** What follows `fficall import`, but for `--out`. */
  readonly command: string;
  /** For the job's process. */
  readonly env?: Record<string, string>;
  /** How many blocks each run loses when the job is written in C, too. */
  readonly ownLeaks?: number;
  /** How many REVIEW notes are few enough to be read. */
  readonly mostReviews?: number;
}

/** In the order to import them: a library comes after one whose types it uses. */
export const LIBRARIES: Readonly<Record<string, Library>> = {
  git2: { command: "git2.h -l git2", mostReviews: 175 },
  archive: { command: "archive.h archive_entry.h -l archive" },
  curl: { command: "curl/curl.h -l curl" },
  lmdb: { command: "lmdb.h -l lmdb" },
  pcre2: { command: "pcre2.h -l pcre2-8 -D PCRE2_CODE_UNIT_WIDTH=8" },
  png: { command: "png.h -l png16" },
  openssl: { command: "openssl/evp.h -l crypto", mostReviews: 288 },
  freetype: { command: "freetype/freetype.h -l freetype" },
  harfbuzz: {
    command: "hb.h hb-ft.h -l harfbuzz --use freetype.ffi=../freetype/mod.ts",
  },
  pango: { command: "pango/pangocairo.h -l pangocairo-1.0 --use cairo" },
  sdl: { command: "SDL.h -l SDL2", env: { SDL_VIDEODRIVER: "dummy" } },
  gmp: { command: "gmp.h -l gmp" },
  uv: { command: "uv.h -l uv" },
  // Mesa's drivers lose a block each time that they are unloaded.
  vulkan: { command: "vulkan/vulkan.h -l vulkan", ownLeaks: 1 },

  // Further habits: counts by `get` and `put`, verbs run into nouns, few comments or none.
  expat: { command: "expat.h -l expat" },
  yaml: { command: "yaml.h -l yaml" },
  jansson: { command: "jansson.h -l jansson" },
  jsonc: { command: "json-c/json.h -l json-c" },
  zip: { command: "zip.h -l zip" },
  lua: { command: "lua.h lauxlib.h lualib.h -l lua5.4" },
};
