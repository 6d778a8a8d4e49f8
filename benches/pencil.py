"""Times `reprise pencil` beside rsvg-convert, on random lines and discs of 50 to 400 px."""

import math
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

REPRISE = Path(__file__).resolve().parent.parent / "target/release/reprise"
SIDE = 3000


def lines(count: int) -> str:
    dice, elements = random.Random(count), []
    for _ in range(count):
        x, y = dice.uniform(0, SIDE), dice.uniform(0, SIDE)
        angle, length = dice.uniform(0, math.tau), dice.uniform(50, 400)
        step = f"{length * math.cos(angle):.1f} {length * math.sin(angle):.1f}"
        elements.append(f'<path d="M{x:.1f} {y:.1f}l{step}"/>')
    page = f'xmlns="http://www.w3.org/2000/svg" width="{SIDE}" height="{SIDE}"'
    return f'<svg {page} fill="none" stroke="#000">{"".join(elements)}</svg>'


def fills(count: int) -> str:
    dice = random.Random(count)
    circles = (
        f'<circle cx="{dice.uniform(0, SIDE):.1f}" cy="{dice.uniform(0, SIDE):.1f}"'
        f' r="{dice.uniform(25, 200):.1f}" fill="#{dice.getrandbits(24):06x}"/>'
        for _ in range(count)
    )
    page = f'xmlns="http://www.w3.org/2000/svg" width="{SIDE}" height="{SIDE}"'
    return f"<svg {page}>{''.join(circles)}</svg>"


def seconds(*command: str | Path) -> float:
    times = []
    for _ in range(3):
        began = time.perf_counter()
        subprocess.run(command, check=True)
        times.append(time.perf_counter() - began)
    return statistics.median(times)


with tempfile.TemporaryDirectory() as folder:
    source, result = Path(folder, "in.svg"), Path(folder, "out.png")
    for shapes, count in ((lines, 5_000), (lines, 50_000), (fills, 1_000), (fills, 10_000)):
        source.write_text(shapes(count))
        ours = seconds(REPRISE, "pencil", source, "-o", result, "--fill", "hatch")
        plain = seconds("rsvg-convert", source, "-o", result)
        print(f"{count} {shapes.__name__}: pencil {ours:.2f} s, rsvg-convert {plain:.2f} s")
