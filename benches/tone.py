"""The time to shade from greys, beside npm's adaptive-streamlines, and to follow a change."""

import math
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import ndimage

from reprise.native import (
    Change,
    ChangeKind,
    Dab,
    Engine,
    Greys,
    Library,
    Options,
    Picture,
    Pixels,
    PlainInk,
    Recipe,
    Shade,
    Stroke,
    Target,
    TargetKind,
)

ROOT = Path(__file__).parents[1]
PEER = "adaptive-streamlines"
WIDTH, HEIGHT = 2480, 3508
RANDOM = np.random.default_rng(0)


def stroke(places):
    shares = np.linspace(0, 1, len(places))
    samples = np.c_[places.real, places.imag, 0.5 + 0.35 * np.sin(np.pi * shares), 120 * shares]
    return Stroke.of(samples.tolist(), 4, (0, 0, 0))


def drawing(library, *outlines):
    """With eight hatches, 13 px apart and 100 px long."""
    way, engine = np.exp(-1j), Engine(library)
    middles = 200 + 200j + way * (13j * np.arange(8) + RANDOM.normal(0, 1.5, 8))
    line = way * (np.linspace(-50, 50, 20) + 1.5j * np.sin(np.linspace(0, np.pi, 20)))
    engine.add([stroke(each) for each in (*outlines, *(middle + line for middle in middles))])
    return engine


def clouds():
    noise = ndimage.gaussian_filter(RANDOM.normal(size=(HEIGHT // 8 + 1, WIDTH // 8 + 1)), 22)
    return ndimage.zoom(np.clip(0.41 + 0.22 * noise / noise.std(), 0, 0.85), 8, order=1)[
        :HEIGHT, :WIDTH
    ]


def greys_of(library, darkness):
    """At half size, as the plugin reads a layer on A4."""
    alpha = np.uint8(255 * darkness[::2, ::2])
    pixels = np.dstack([0 * alpha] * 3 + [alpha]).tobytes()
    return Greys(library, Picture(library, Pixels(pixels, *alpha.shape[::-1])), WIDTH, HEIGHT)


def timed(work):
    """Seconds of CPU, and on the clock."""
    cpu, clock = time.process_time(), time.perf_counter()
    work()
    return time.process_time() - cpu, time.perf_counter() - clock


def length_of(strokes):
    paths = (np.frombuffer(each.packed, np.float32).reshape(-1, 4)[:, :2] for each in strokes)
    return sum(np.hypot(*np.diff(path, axis=0).T).sum() for path in paths)


def peer(darkness):
    """The length of its lines, and its seconds of CPU."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            ["npm", "install", "--silent", "--prefix", folder, f"{PEER}@0.0.1"], check=True
        )
        source, greys = Path(folder, "node_modules", PEER, "src"), Path(folder, "greys")
        (source / "package.json").write_text('{"type": "module"}')
        greys.write_bytes(np.uint8(255 * darkness).tobytes())
        words = [
            "node",
            ROOT / "benches/streamlines.mjs",
            source / "index.js",
            greys,
            WIDTH,
            HEIGHT,
        ]
        return map(float, subprocess.check_output(list(map(str, words))).split())


def from_greys(library):
    engine, darkness = drawing(library), clouds()
    corners = [Dab(0, 0), Dab(WIDTH, 0), Dab(WIDTH, HEIGHT), Dab(0, HEIGHT)]

    def shade(darkness):
        recipe.change(Change(ChangeKind.SHADE, shade=Shade(greys_of(library, darkness))))

    def page():
        recipe.change(Change(ChangeKind.COVER, target=Target(TargetKind.LASSO, corners)))

    runs = []
    for _ in range(5):
        recipe = Recipe(engine, Options(WIDTH, HEIGHT))
        shade(darkness)
        runs.append(timed(page))
    (cpu, clock), strokes = sorted(runs)[2], recipe.strokes()
    length = length_of(strokes) / 1e6
    print(f"greys: {len(strokes)} hatches, {length:.2f} Mpx, {cpu:.2f} s of CPU, {clock:.2f} s")
    dabbed = darkness.copy()
    dabbed[1500:1700, 1100:1300] = 0.6
    change = Change(ChangeKind.SHADE, shade=Shade(greys_of(library, dabbed)))
    print(f"a dab on them: {1e3 * timed(lambda: recipe.change(change))[1]:.0f} ms")
    if shutil.which("npm"):
        theirs, seconds = peer(darkness)
        ratio = seconds / (theirs / 1e6) / (cpu / length)
        print(f"{PEER}: {theirs / 1e6:.2f} Mpx in {seconds:.2f} s of CPU, {ratio:.1f} times ours")


def under_the_sun(library):
    """Each update is laid, fetched, and drawn on a screen."""
    ball = 1240 + 1800j + 1000 * np.exp(1j * np.linspace(0, math.tau, 300))
    recipe, screen = (
        Recipe(drawing(library, ball), Options(WIDTH, HEIGHT)),
        np.zeros((900, 1200), np.uint32),
    )
    recipe.change(Change(ChangeKind.SHADE, shade=Shade(light=0)))
    recipe.change(Change(ChangeKind.COVER, target=Target(TargetKind.POINT, [Dab(1240, 1800)])))

    def update(angle):
        recipe.change(Change(ChangeKind.SHADE, shade=Shade(light=angle)))
        view = (0.45, 0, 0, 0.45, 0, -360)
        PlainInk(library).draw(recipe.strokes(), screen.ctypes.data, screen.shape[::-1], view)

    times = [timed(lambda angle=angle: update(angle))[1] for angle in np.arange(0, math.tau, 0.1)]
    rate, count = len(times) / sum(times), len(recipe.strokes())
    usual = 1e3 * statistics.median(times)
    print(f"the sun, around {count} strokes: {rate:.0f} updates a second, median {usual:.0f} ms")


if __name__ == "__main__":
    built = Library(ROOT / "target/release/libreprise.so")
    from_greys(built)
    under_the_sun(built)
