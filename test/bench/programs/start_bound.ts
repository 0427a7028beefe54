/** Imports cairo and draws one line. */

import { Context, Format, ImageSurface } from "../../../bindings/cairo/mod.ts";

using surface = ImageSurface.new(Format.ARGB32, 100, 100);
using context = Context.newFor(surface);
context.moveTo(10, 10).lineTo(90, 80).stroke();
