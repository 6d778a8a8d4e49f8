"""Learns, from people's drawings, the chance that a suggestion is the stroke they draw next.

    python3 -m scripts.calibrate SCORER.py DRAWINGS

DRAWINGS has a folder for each kind of drawing. SCORER.py defines `resample`, `length`, `distance`
and `alike`. Every other drawing is learnt from, and the rest are left for judging. The result
replaces src/predict/continuation/weights.json; build again to use it.
"""

import argparse
import json
import os
import re
import runpy
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .dist import ROOT

Array = NDArray[Any]

WEIGHTS = ROOT / "src/predict/continuation/weights.json"
# Drawings with nothing to continue, where a suggestion costs this many misses.
QUIET = {"plain": 10.0, "outlines": 0.6}
# What a suggestion is worth that is a later stroke but not the next, or is only near one.
LATER, NEAR = 0.3, 0.1
HIDDEN, NETWORKS, DECAY, EPOCHS = 12, 4, 5e-4, 300


class Examples(NamedTuple):
    cues: Array
    worth: Array
    weight: Array


def halves(folder: Path) -> tuple[list[Path], list[Path]]:
    """The drawings to learn from and those to judge on. Versions of one subject stay together."""

    def subject(path: Path) -> str:
        return path.stem if path.stem[-8:].isdigit() else re.sub(r"\d.*", "", path.stem.lower())

    paths = sorted(folder.glob("*.json"))
    learnt = set(sorted({subject(path) for path in paths})[::2])
    return [p for p in paths if subject(p) in learnt], [
        p for p in paths if subject(p) not in learnt
    ]


def candidates(drawing: Path) -> list[tuple[int, list[float], list[list[float]]]]:
    """For each pattern considered: the stroke that it came after, its cues, and its next stroke."""
    command = [str(ROOT / "target/release/reprise"), "replay", str(drawing)]
    environment = {**os.environ, "RUST_LOG": "cues=trace"}
    log = subprocess.run(
        command, env=environment, capture_output=True, text=True, check=True
    ).stderr
    found = re.findall(r"\] (\d+) (\[.*?\]) (\[.*\])", log)
    return [(int(step), json.loads(cues), json.loads(points)) for step, cues, points in found]


def examples(path: Path, scorer: dict[str, Any]) -> Examples:
    drawing = json.loads(path.read_text())
    strokes = np.array([scorer["resample"](stroke) for stroke in drawing["strokes"]])
    dot = 0.003 * float(np.hypot(drawing["width"], drawing["height"]))
    tolerance = np.zeros(len(strokes))
    for i in range(1, len(strokes)):
        gap = scorer["distance"](strokes[i], strokes[max(0, i - 80) : i]).min()
        tolerance[i] = min(gap / 2, max(scorer["length"](strokes[i]) / 4, 4 * dot)) * (gap > dot)

    rows, worths = [], []
    for step, cues, points in candidates(path):
        later, worth = slice(step + 1, step + 13), 0.0
        if step + 1 < len(strokes) and path.parent.name not in QUIET:
            misses = scorer["distance"](scorer["resample"]({"points": points}), strokes[later])
            misses /= np.maximum(tolerance[later], 1e-9)
            worth = max(misses[0] < 1, LATER * (misses.min() < 1), NEAR * (misses.min() < 2))
        rows.append(cues)
        worths.append(worth)
    weight = QUIET.get(path.parent.name, 1.0)
    return Examples(np.array(rows), np.array(worths, float), np.full(len(rows), weight))


def train(data: Examples, seed: int) -> tuple[Array, Array, Array, Array]:
    """One hidden layer, by Adam on the cross-entropy. The cues must be standardized."""
    random, weight = np.random.default_rng(seed), data.weight / data.weight.sum()
    inputs = random.normal(0, 0.2, (data.cues.shape[1], HIDDEN))
    parts = [inputs, np.zeros(HIDDEN), random.normal(0, 0.3, HIDDEN), np.array([-2.5])]
    moments = [[np.zeros_like(part), np.zeros_like(part)] for part in parts]
    for epoch in range(1, EPOCHS + 1):
        inputs, biases, outputs, bias = parts
        hidden = np.tanh(data.cues @ inputs + biases)
        error = (1 / (1 + np.exp(-hidden @ outputs - bias)) - data.worth) * weight
        back = np.outer(error, outputs) * (1 - hidden**2)
        slopes = [
            data.cues.T @ back + DECAY * inputs,
            back.sum(0),
            hidden.T @ error + DECAY * outputs,
            error.sum(),
        ]
        for part, slope, moment in zip(parts, slopes, moments, strict=True):
            moment[:] = 0.9 * moment[0] + 0.1 * slope, 0.99 * moment[1] + 0.01 * slope**2
            part -= 0.02 * (1 - epoch / EPOCHS) * moment[0] / (np.sqrt(moment[1]) + 1e-8)
    return parts[0], parts[1], parts[2], parts[3]


def fit(data: Examples) -> dict[str, Any]:
    """Several networks averaged into one, which takes the cues as they come."""
    mean, spread = data.cues.mean(0), data.cues.std(0) + 1e-6
    standard = data._replace(cues=(data.cues - mean) / spread)
    units, total = [], 0.0
    for inputs, biases, outputs, bias in (train(standard, seed) for seed in range(NETWORKS)):
        total += float(bias[0]) / NETWORKS
        for column, own_bias, output in zip(inputs.T / spread, biases, outputs, strict=True):
            if abs(output) > 0.01:
                unit = {
                    "weights": column,
                    "bias": own_bias - mean @ column,
                    "output": output / NETWORKS,
                }
                units.append({key: np.round(value, 4).tolist() for key, value in unit.items()})
    return {"bias": round(total, 4), "units": units}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scorer")
    parser.add_argument("drawings", type=Path)
    arguments = parser.parse_args()
    scorer = runpy.run_path(arguments.scorer)
    paths = [path for folder in sorted(arguments.drawings.iterdir()) for path in halves(folder)[0]]
    each = [found for path in paths if len((found := examples(path, scorer)).cues)]
    network = fit(Examples(*map(np.concatenate, zip(*each, strict=True))))
    units = ",\n".join(map(json.dumps, network["units"]))
    WEIGHTS.write_text(f'{{"bias": {network["bias"]}, "units": [\n{units}\n]}}\n')
    print(f"Learnt from {sum(len(found.cues) for found in each)} patterns in {len(paths)} drawings")


if __name__ == "__main__":
    main()
