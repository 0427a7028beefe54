/** Runs a script that calls back, through the macros that Lua's manual teaches. */

import assert from "node:assert/strict";
import { State } from "./lua/mod.ts";

export default async function (collect: () => Promise<void>) {
  using lua = State.luaLNewstate()!;
  lua.luaLOpenlibs();
  lua.pushcfunction((state) => {
    state!.pushnumber(state!.tonumber(1) * 2);
    return 1;
  });
  lua.setglobal("twice");
  await collect();
  assert.equal(lua.luaLDostring("return ('%d!'):format(twice(21))"), 0);
  assert.equal(lua.tostring(-1), "42!");
  assert.equal(lua.pop(1).gettop(), 0);
}
