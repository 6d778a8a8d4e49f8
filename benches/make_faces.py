"""Writes drawings of blocks, shaded by a quick simulated hand, for the scorers.

    make_faces.py FOLDER [--count 20] [--seed 0]

The hand has the habits of a product designer's 22 recorded drawings (OpenSketch; Gryaditskaya and
others, 2019). Hatches go from edge to edge of a face, so their length changes, and they pass over
construction lines. They are 8 to 33 spacings long. The spacing varies by about its own size, and
the direction by 1.5 degrees. Most end in a hook, some double back, and two thirds of the ink is in
zigzags of 5 to 18 passes, made with the pen kept down. Needs numpy and shapely.
"""

import argparse
import json
from pathlib import Path

import numpy as np
import shapely
from replaying import Array

PAGE = 1800
# Places are complex numbers, and a stroke is an array of them.
T = np.linspace(0, 1, 41)
Random = np.random.Generator


def pairs(places: Array) -> Array:
    return np.c_[places.real, places.imag]


def shaken(rng: Random, stroke: Array, by: float) -> Array:
    knots = rng.normal(0, by, 4) + 1j * rng.normal(0, by, 4)
    return stroke + np.interp(np.linspace(0, 3, len(stroke)), range(4), knots)


def line(rng: Random, start: complex, end: complex, overshoot: float) -> Array:
    before, after = abs(rng.normal(0, overshoot, 2))
    return shaken(rng, start + (end - start) * (T * (1 + before + after) - before), 2)


def passes(rng: Random, face: Array) -> list[Array]:
    """Lines from edge to edge, each bowed as the wrist bows it."""
    way = np.exp(1j * rng.uniform(0.5, 1.3) * rng.choice([-1, 1]))
    shape, gap, bow = shapely.Polygon(pairs(face / way)), rng.uniform(8, 16), rng.normal(0, 0.04)
    _, low, _, high = shape.bounds
    lines = []
    for level in np.arange(low + 2 * gap, high - 2 * gap, gap):
        level = np.clip(level + rng.normal(0, 0.6 * gap), low + gap, high - gap)
        left, _, right, _ = shape.intersection(shapely.box(-1e4, level, 1e4, level + 0.1)).bounds
        start, end = np.array([left, right]) + rng.normal(0, 0.7 * gap, 2)
        along = (T - 0.5) * np.exp(1j * rng.normal(0, 0.018)) + 1j * bow * (T - T**2)
        lines.append(way * ((start + end) / 2 + 1j * level + (end - start) * along))
    return lines


def shading(rng: Random, face: Array, is_zigzag: bool) -> list[Array]:
    lines, strokes = passes(rng, face), []
    while lines:
        count = rng.integers(5, 19) if is_zigzag else rng.choice([1, 1, 1, 2])
        turns = [each[:: -1 if i % 2 else 1] for i, each in enumerate(lines[:count])]
        lines = lines[count:]
        if lines and rng.random() < 0.7:
            aim = lines[0][0] - turns[-1][-1]
            turns.append(turns[-1][-1] + aim * rng.uniform(0.04, 0.2) * T[8::8])
        strokes.append(np.concatenate(turns))
    return strokes


def block(rng: Random) -> list[Array]:
    foot = complex(rng.uniform(800, 1000), rng.uniform(1150, 1300))
    left, right = (
        rng.uniform(350, 650) * np.exp(1j * rng.uniform(*a)) for a in ((3.4, 3.7), (-0.6, -0.3))
    )
    up = -1j * rng.uniform(300, 550)
    faces = [foot + np.array([0, side, side + 0.85 * up, up]) for side in (left, right)]
    faces.append(
        np.array([faces[0][3], faces[0][2], foot + 0.75 * up + 0.9 * (left + right), faces[1][2]])
    )
    cast = rng.uniform(200, 320) * np.exp(1j * rng.uniform(0.3, 0.7))
    faces.append(foot + np.array([0, right, right + 0.8 * cast, cast]))
    strokes = [line(rng, face[i], face[i + 2], 0.05) for face in faces[:2] for i in (0, 1)]
    for face in faces:
        edges = zip(face, np.roll(face, 1), strict=True)
        strokes += [line(rng, *edge, 0.08) for edge in edges for _ in range(rng.integers(1, 3))]
    for face in (faces[1], faces[0], faces[3], faces[1], faces[3]):
        strokes += shading(rng, face, rng.random() < 0.6)
    return strokes


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    given.folder.mkdir(parents=True, exist_ok=True)
    for seed in range(given.seed, given.seed + given.count):
        strokes = [
            {"points": pairs(s).round(2).tolist(), "size": 2}
            for s in block(np.random.default_rng(seed))
        ]
        drawing = {"width": PAGE, "height": PAGE, "strokes": strokes}
        (given.folder / f"block-{seed}.json").write_text(json.dumps(drawing))


if __name__ == "__main__":
    main()
