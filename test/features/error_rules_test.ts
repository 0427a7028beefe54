/** Error rules that a typedef or an enum states once, and texts that come from fields. */

import assert from "node:assert/strict";
import { bindClean } from "../support/bind.ts";

const c = await bindClean(
  `struct Problem { String message; int kind; }
   @private const Problem *last_problem(void);
   @throws(negative, last_problem()->message) typedef int Outcome;
   Outcome echo(int code);
   own: @throws(result == 7, 'seven') Outcome echo(int code);
   raw: @unchecked Outcome echo(int code);
   @throws(nonzero) enum Status { STATUS_OK, STATUS_FULL }
   status: Status echo(int code);
   @success(1) typedef int Done;
   done: Done echo(int code);
   struct Image {
     char message[16];
     @throws(zero, self->message) int image_read(self);
   }
   class Stream {
     String msg;
     unownedNew: Stream stream_new(void);
     @release void stream_free(self);
     @throws(nonzero, self->msg) int stream_step(self);
   }
   @throws(negative, GetLastError) int refuse(void);`,
  `#include <errno.h>
   static struct { const char *message; int kind; } problem = { "no such thing" }; static int last;
   void *last_problem(void) { return last == -2 ? 0 : &problem; }
   int echo(int code) { return last = code; }
   int image_read(char *message) { strcpy(message, "truncated"); return 0; }
   void *stream_new(void) { return calloc(1, 8); } void stream_free(void *s) { free(s); }
   int stream_step(const char **s) { *s = "bad header"; return 3; }
   #ifdef _WIN32
   void SetLastError(unsigned long);
   int refuse(void) { SetLastError(2); return -1; }
   #else
   int refuse(void) { errno = 2; return -1; }
   #endif`,
);

Deno.test("a typedef's rule holds for each function that returns it", () => {
  assert.equal(c.echo(3), 3);
  assert.throws(() => c.echo(-1), {
    name: "NativeError",
    code: -1,
    message: "echo: no such thing (code -1)",
  });
});

Deno.test("a text behind NULL leaves the error without words", () => {
  assert.throws(() => c.echo(-2), { message: "echo: failed (code -2)" });
});

Deno.test("a function's own rule replaces it, and @unchecked turns it off", () => {
  assert.deepEqual([c.own(-1), c.raw(-1)], [-1, -1]);
  assert.throws(() => c.own(7), /seven/);
});

Deno.test("an enum's rule names the member, and a lone success is used up", () => {
  assert.throws(() => c.status(1), /FULL/);
  assert.deepEqual([c.status(0), c.done(1)], [undefined, undefined]);
  assert.throws(() => c.done(0), { code: 0 });
  assert.throws(() => c.done(2), { code: 2 });
});

Deno.test("the text may be a field of self", () => {
  assert.throws(() => new c.Image().imageRead(), /truncated/);
  using stream = c.Stream.unownedNew();
  assert.throws(() => stream.streamStep(), {
    message: "stream_step: bad header (code 3)",
  });
});

Deno.test("GetLastError gives the code and the system's words", () => {
  assert.throws(() => c.refuse(), { code: 2, message: /file/i });
});
