/** Specs that nest or chain one construct to any depth. */

/** `count` declarations, the last first, so that each needs the next before it is known. */
function chain(count: number, link: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => link(count - index)).join(
    "\n",
  );
}

function listOf(count: number, item: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => item(index)).join(", ");
}

/** Each gives the declarations for a depth of `n`. */
export const EXTREMES: Readonly<Record<string, (n: number) => string>> = {
  parentheses: (n) => `const int A = ${"(".repeat(n)}1${")".repeat(n)};`,
  "constant sum": (n) => `const int A = 1${" + 1".repeat(n)};`,
  "sum in an annotation": (n) =>
    `@requires(a${" + a".repeat(n)}) void f(int a);`,
  quotients: (n) => `@requires(a${" / a".repeat(n)}) void f(int a);`,
  comparisons: (n) => `@requires(a${" == a".repeat(n)}) void f(int a);`,
  "converted calls": (n) =>
    `long g(int a); @requires(${"g(".repeat(n)}a${
      ")".repeat(n)
    }) void f(int a);`,
  negations: (n) => `@requires(${"!".repeat(n)}a) void f(int a);`,
  conditions: (n) => `void f(int a, @value(${"a ? a : ".repeat(n)}0) int b);`,
  calls: (n) =>
    `int g(int a); @requires(${"g(".repeat(n)}a${
      ")".repeat(n)
    }) void f(int a);`,
  "functions that are expressions": (n) =>
    `${chain(n, (i) => `int f${i}(int a) = f${i - 1}(a) + 1;`)} int f0(int a);`,
  "doubling expressions": (n) =>
    `${
      chain(n, (i) => `int f${i}(int a) = f${i - 1}(a) + f${i - 1}(a);`)
    } int f0(int a);`,
  loaders: (n) =>
    `${
      chain(n, (i) => `@callable(f${i - 1}()) void *f${i}(void);`)
    } void *f0(void);`,
  callables: (n) =>
    `typedef int t0; ${
      chain(n, (i) => `@callable typedef t${n - i} (*t${n - i + 1})(int a);`)
    } t${n} f(void);`,
  "error rules": (n) =>
    `@throws(negative) typedef int t0; ${
      chain(n, (i) => `typedef t${n - i} t${n - i + 1};`)
    } t${n} f(void);`,
  pointers: (n) => `void f(int ${"*".repeat(n)}p);`,
  dimensions: (n) => `struct S { int a${"[1]".repeat(n)}; };`,
  "anonymous members": (n) =>
    `struct S { ${"struct { ".repeat(n)}int a;${" };".repeat(n)} };`,
  "inline callbacks": (n) =>
    `void f(${"void (*p)(".repeat(n)}int${")".repeat(n)});`,
  typedefs: (n) =>
    `${
      chain(n, (i) => `typedef t${i - 1} t${i};`)
    } typedef int t0; void f(t${n} a);`,
  "array typedefs": (n) =>
    `typedef int t0; ${
      chain(n, (i) => `typedef t${n - i} t${n - i + 1}[1];`)
    } struct S { t${n} a; };`,
  "pointer typedefs": (n) =>
    `typedef int t0; ${
      chain(n, (i) => `typedef t${n - i} *t${n - i + 1};`)
    } struct S { t${n} a; }; t${n} f(t${n} a);`,
  callbacks: (n) =>
    `${chain(n, (i) => `typedef void (*t${i})(t${i - 1} a);`)} typedef int t0;`,
  constants: (n) =>
    `${chain(n, (i) => `const int A${i} = A${i - 1} + 1;`)} const int A0 = 0;`,
  enumerators: (n) =>
    `enum E { ${listOf(n, (i) => `E_A${i}`)} } const int A = E_A${n - 1};`,
  parents: (n) =>
    `${chain(n, (i) => `class C${i} extends C${i - 1} {}`)} class C0 {}`,
  "parents in order": (n) =>
    `class C0 {} ${
      chain(n, (i) => `class C${n - i + 1} extends C${n - i} {}`)
    }`,
  structs: (n) =>
    `${
      chain(n, (i) => `struct S${i} { S${i - 1} a; };`)
    } struct S0 { int a; }; void f(S${n} a);`,
  "structs in order": (n) =>
    `struct S0 { int a; }; ${
      chain(n, (i) => `struct S${n - i + 1} { S${n - i} a; };`)
    } void f(S${n} a);`,
  "doubling unions": (n) =>
    `union U0 { int a; }; ${
      chain(n, (i) => `union U${n - i + 1} { U${n - i} a, b; };`)
    } void f(U${n} a);`,
  parameters: (n) => `void f(${listOf(n, (i) => `int a${i}`)});`,
  "a long name": (n) => `struct ${"N".repeat(n)} { int ${"a".repeat(n)}; };`,
};
