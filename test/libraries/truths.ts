/** What each library's manual says of functions that are easy to guess wrong, and how a draft must then read. */

/** A function, the truth about it, and a pattern for its declaration. */
export type Truth = readonly [name: string, truth: string, pattern: RegExp];

const NOT_CONSUMED = /^(?!.*(@consumes|@release)).*\(/;
const FREES_SELF = /@release |\(@consumes self\)/;

/** By the library's name in `libraries.ts`. */
// deno-fmt-ignore
export const TRUTHS: Readonly<Record<string, readonly Truth[]>> = {
  git2: [
    ["git_repository_head", "the reference is the caller's", /^unownedHead: /],
    ["git_commit_tree", "the tree is the caller's", /^unownedTree: /],
    ["git_object_lookup", "the repository stays the caller's", NOT_CONSUMED],
    ["git_remote_disconnect", "the remote stays the caller's", NOT_CONSUMED],
    ["git_reference_delete", "the reference stays the caller's", NOT_CONSUMED],
    ["git_commit_create", "the encoding may be NULL", /@nullable const char \*message_encoding/],
    ["git_revwalk_next", "it is the walk's method", /^nextInto: .*\(@out git_oid \*out, self\)/],
  ],
  archive: [
    ["archive_read_open_memory", "C keeps the buffer", /@keep const void \*buff/],
    ["archive_write_open_memory", "C writes the count later", /@keep size_t \*used/],
    ["archive_read_finish", "it frees the object", FREES_SELF],
  ],
  curl: [
    ["curl_multi_add_handle", "the handle stays the caller's", NOT_CONSUMED],
    ["curl_slist_append", "it takes NULL, and returns the list", /^unownedAppend: .*\(@consumes @nullable /],
  ],
  lmdb: [
    ["mdb_txn_commit", "it frees the object", FREES_SELF],
    ["mdb_txn_begin", "the parent may be NULL", /@nullable MDB_txn \*parent/],
    ["mdb_txn_env", "the environment is borrowed", /^MDB_env /],
  ],
  pcre2: [
    ["pcre2_compile_8", "the context may be NULL", /@nullable pcre2_compile_context_8 /],
  ],
  png: [
    ["png_image_begin_read_from_memory", "C keeps the buffer", /@keep\S* png_const_voidp memory/],
  ],
  openssl: [
    ["EVP_DigestSignInit_ex", "pctx is borrowed", /^(?!unowned).*@out EVP_PKEY_CTX \*\*pctx/],
    ["EVP_DigestInit_ex", "the engine may be NULL", /@nullable ENGINE /],
  ],
  freetype: [["FT_Done_FreeType", "it frees the object", FREES_SELF]],
  harfbuzz: [
    ["hb_buffer_get_glyph_infos", "the result is an array", /^@length\(length\) /],
  ],
  sdl: [
    ["SDL_SetRenderTarget", "the texture stays the caller's", NOT_CONSUMED],
    ["SDL_SetWindowIcon", "the icon stays the caller's", NOT_CONSUMED],
    ["SDL_RWread", "C writes size times maxnum bytes", /@size\(size \* maxnum\) void \*ptr/],
    ["SDL_RWFromMem", "the stream is the caller's", /^unowned/],
    ["SDL_CreateTextureFromSurface", "the texture is the caller's", /^unowned/],
  ],
  vulkan: [
    ["vkCreateInstance", "the allocator may be NULL", /@nullable const VkAllocationCallbacks /],
  ],
};
