"""The scene of scene.mjs in pycairo. It answers requests as serve.mjs does."""

import sys
import time

import cairo


def draw(fills: bool) -> int:
    surface = cairo.ImageSurface(cairo.FORMAT_A8, 512, 512)
    context = cairo.Context(surface)
    for n in range(20000):
        x = n * 7 % 500 + 0.5
        y = n * 13 % 499 + 0.5
        context.move_to(x + 2, y)
        context.line_to(x + 4, y + 2)
        context.line_to(x + 2, y + 4)
        context.line_to(x, y + 2)
        context.close_path()
        if fills:
            context.fill()
        else:
            context.new_path()
    surface.flush()
    return sum(surface.get_data()[512 * 100 : 512 * 101])


for line in sys.stdin:
    loop, count = line.split()
    start = time.thread_time_ns()
    total = sum(draw(loop == "filled") for _ in range(int(count)))
    sys.stdout.write(f"{time.thread_time_ns() - start} {total}\n")
    sys.stdout.flush()
