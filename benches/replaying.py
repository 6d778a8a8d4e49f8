"""Replays a drawing for the scorers, with a command or with a simple baseline."""

import json
import shlex
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
SAMPLES = 12


def resample(stroke: dict[str, Any]) -> Array:
    xy = np.array([point[:2] for point in stroke["points"]], float)
    arc = np.r_[0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T))]
    at = np.linspace(0, arc[-1], SAMPLES)
    return np.c_[np.interp(at, arc, xy[:, 0]), np.interp(at, arc, xy[:, 1])]


def length(stroke: Array) -> float:
    return float(np.hypot(*np.diff(stroke, axis=0).T).sum())


def _reach(points: Array, lines: Array) -> Array:
    """Mean distance from each row of points to the polyline in the same row."""
    start, step = lines[:, None, :-1], np.diff(lines, axis=1)[:, None]
    offset = points[:, :, None] - start
    along = np.clip((offset * step).sum(-1) / np.maximum((step * step).sum(-1), 1e-9), 0, 1)
    return np.sqrt(((offset - along[..., None] * step) ** 2).sum(-1).min(2)).mean(1)


def distance(stroke: Array, others: Array) -> Array:
    """Symmetric mean distance from one stroke to each of the others."""
    same = np.broadcast_to(stroke, others.shape)
    return (_reach(same, others) + _reach(others, same)) / 2


def alike(stroke: Array, others: Array, dot: float) -> Array:
    """Which of the others have this stroke's shape, wherever they lie."""
    centred = others - others.mean(1, keepdims=True)
    return distance(stroke - stroke.mean(0), centred) < max(0.08 * length(stroke), dot)


def baseline(strokes: Array, dot: float) -> list[list[Array]]:
    """After three look-alikes in a row, repeats the last one at their mean step."""
    steps = []
    for i, last in enumerate(strokes):
        if i >= 2 and alike(last, strokes[i - 2 : i], dot).all():
            step = (last.mean(0) - strokes[i - 2].mean(0)) / 2
            steps.append([last + k * step for k in range(1, 6)])
        else:
            steps.append([])
    return steps


def replay(command: str, drawing: Path, total: int) -> list[list[Array]]:
    words = [word.replace("{}", str(drawing)) for word in shlex.split(command)]
    lines = subprocess.run(words, check=True, capture_output=True, text=True).stdout.splitlines()
    if len(lines) != total:
        raise SystemExit(f"{drawing}: {len(lines)} lines for {total} strokes")
    return [[resample(s) for s in json.loads(line)["suggestions"]] for line in lines]
