/**
 * Gives `getFontOptions` variations of its own. Cairo 1.16 shares the context's text with
 * the options, which then free it, and a spec cannot make a second call after the first.
 */

import { Context, version } from "./generated/mod.ts";

const { getFontOptions } = Context.prototype;

Context.prototype.getFontOptions = function (options) {
  getFontOptions.call(this, options);
  if (version() >= 11800 || options.getVariations() === null) return this;
  // The context copies the text of any other options, and lets go of the shared one.
  using copy = options.unownedCopy();
  return this.setFontOptions(copy);
};
