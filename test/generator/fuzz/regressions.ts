/** Valid specs whose output is easy to get wrong. */

/** The declarations of each, by what is awkward about them. */
export const REGRESSIONS: Readonly<Record<string, string>> = {
  "members that JavaScript's objects and classes have": `
    class A { String to_string(self); int value_of(self); int name(); int bind(); }
    class B extends A { toString: String b_text(self); int call(); }
    struct S { int value_of, has_own_property; int to_string(self); int length(); };
    int hasOwnProperty(); int constructor(); int NaN_();
    const int NaN = 1; Infinity: int infinity();`,
  "names with the runtime's mark": `
    struct memory = m { int $, $1; $offset: int a; $type: int f(); }
    class $Parent { $: int g(self); }
    class held {}`,
  "a type with the name of a status check": `
    enum checkAStatus = e { OK }
    class A { @status checkAStatus a_status(self); checkAStatus f(self); }`,
  "a tagged record in a typedef": `
    typedef struct { @tag int k; union { @tag(1) struct {} a; }; } step_t;`,
  "types that hide globals": `
    struct Symbol { @tag int kind; union { @tag(1, 1) struct { int x; } one; }; };
    class IteratorObject { @records(Symbol) uint8_t *bytes; @length(bytes) int size; }
    struct Array { int a; }; struct Function { int a; }; struct JSON = json { int a; }
    void f(@out Array *a, @out Function *b, @out JSON *c);`,
  "a class called Array": `class Array { Array next(self); }`,
  "blank lines in a doc text": `"One.\n\n\n\nTwo." int f(void);`,
  "comparisons that TypeScript can decide": `
    enum E { ONE = 1 }
    @requires(a ? 7 : 255) @requires((a < 1) == 5) @requires(!a != 2) void f(int a);
    @requires(a == 1) @requires(a != 2 && b == 1 && b) void g(int a, long b);
    @requires(a > -0.0) @requires(sizeof(void) == 2) void h(double a);
    @throws(result != 1) Boolean i();
    @throws(result != 5) E j();`,
  "failures that make the rest of a call dead code": `
    class A { @release @throws(0, errno) void *a_free(self); }
    @nonnull @throws(result) A f();
    @requires(sizeof(void) > 0) @requires(!a) void g(int a);`,
  "unusual spaces": `
    "a\u00a0b\u3000c\u200bd\u202ee\ud800" const String S = '\u2003\u3000';`,
  "globals that need no runtime": `
    "Not ffi.anything." @private extern int hidden; const String S = 'ffi.x'; enum E { ffi, x }`,
};
