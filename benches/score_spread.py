"""Scores how well a few strokes are spread over the area that their artist went on to fill.

    score_spread.py --run 'target/release/reprise spread {} --target {target}' FOLDER...

For each passage of score_labour.py with at least twenty strokes, the command gets the drawing up
to the passage's eighth stroke, and a lasso around the rest as "region X,Y X,Y ...". {source} stands
for a lasso around those eight. It prints {"suggestions": [...]}. Needs numpy and shapely.
With --scattered it gets the passage's first, middle and last four strokes, which show how the
texture changes from place to place, and a lasso around the whole passage.

    found    of the artist's strokes in the lasso, those that a ghost stands in for
    serving  ghosts that stand in for one
    F        harmonic mean of the two
    tone     passages whose ghosts are, in total length, within 30% of the artist's
    empty    passages with no ghost
    spill    the share of the ghosts' length that is over 10 px, and a spacing, outside the lasso

"second take" moves each of the artist's strokes by half a spacing and gives it a neighbour's
shape. It knows the answer, and shows about the most that these figures can be.
"""

import argparse
import json
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from replaying import Array, length, resample
from score_labour import load, passages, reaches, spacing, stand_ins

SHORTEST, GIVEN = 20, 8


def lasso(strokes: Array, gap: float) -> shapely.Polygon:
    lines = shapely.union_all([shapely.LineString(s).buffer(2 * gap) for s in strokes])
    largest = max(shapely.get_parts(lines.buffer(-1.6 * gap)), key=shapely.area)
    return shapely.Polygon(largest.exterior).simplify(gap / 5)


def marking(area: shapely.Polygon) -> str:
    return "region " + " ".join(f"{x:.1f},{y:.1f}" for x, y in area.exterior.coords[:-1])


def spread(command: str, drawing: dict[str, Any], source: str, target: str) -> Array:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(drawing, file)
        file.flush()
        words = [w.format(file.name, source=source, target=target) for w in shlex.split(command)]
        done = subprocess.run(words, capture_output=True, text=True)
    ghosts = json.loads(done.stdout)["suggestions"] if done.returncode == 0 else []
    return np.array([resample(ghost) for ghost in ghosts])


def second_take(wanted: Array, gap: float) -> Array:
    shapes = np.roll(wanted - wanted.mean(1, keepdims=True), 1, 0)
    slips = np.random.default_rng(0).normal(0, gap / 2, (len(wanted), 1, 2))
    return shapes + wanted.mean(1, keepdims=True) + slips


def judge(ghosts: Array, wanted: Array, reach: Array, dot: float) -> list[float]:
    if not len(ghosts):
        return [0, 0, 0, 0, 1]
    served = len(stand_ins(ghosts, wanted, reach, dot))
    ours, theirs = (sum(length(s) + dot for s in strokes) for strokes in (ghosts, wanted))
    both = 2 * served / (len(wanted) + len(ghosts))
    return [served / len(wanted), served / len(ghosts), both, abs(ours / theirs - 1) < 0.3, 0]


def spill(ghosts: Array, target: shapely.Polygon, gap: float) -> float:
    if not len(ghosts):
        return 0
    return 1 - shapely.contains_xy(target.buffer(max(gap, 10)), np.vstack(ghosts)).mean()


def split(run: list[int], is_scattered: bool) -> tuple[list[int], list[int]]:
    """The strokes that are given, and those that the lasso goes around."""
    middle = len(run) // 2
    if is_scattered:
        return [*run[:4], *run[middle - 2 : middle + 2], *run[-4:]], run
    return run[:GIVEN], run[GIVEN:]


def score(
    files: list[Path], command: str, is_scattered: bool = False
) -> dict[str, dict[str, float]]:
    rows: dict[str, list[list[float]]] = {"second take": [], "product": []}
    for file in files:
        drawing, (strokes, dot) = json.loads(file.read_text()), load(file)
        runs = passages(strokes, dot)
        reach = reaches(strokes, runs, dot)
        for run in (run for run in runs if len(run) >= SHORTEST):
            gap = max(spacing(strokes[run]), dot)
            given, around = split(list(run), is_scattered)
            target = lasso(strokes[around], gap)
            inside = (i for i in around if shapely.contains_xy(target, *strokes[i].mean(0)))
            rest = [i for i in inside if i not in given]
            if len(rest) < SHORTEST - GIVEN:
                continue
            source = shapely.MultiPoint(np.vstack(strokes[given])).convex_hull.buffer(dot, 1)
            kept = [*range(run[0]), *given] if is_scattered else range(run[GIVEN])
            so_far = {**drawing, "strokes": [drawing["strokes"][i] for i in kept]}
            ghosts = spread(command, so_far, marking(source), marking(target))
            for name, each in zip(rows, (second_take(strokes[rest], gap), ghosts), strict=True):
                figures = judge(each, strokes[rest], reach[rest], dot)
                rows[name].append([*figures, spill(each, target, gap)])
    keys = ("found", "serving", "F", "tone", "empty", "spill")
    return {
        name: {**dict(zip(keys, np.mean(row, 0), strict=True)), "passages": len(row)}
        for name, row in rows.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--run", required=True, help="the command; {} stands for the drawing")
    parser.add_argument("--scattered", action="store_true")
    parser.add_argument("folders", nargs="+", type=Path)
    arguments = parser.parse_args()
    for folder in arguments.folders:
        files = sorted(folder.glob("*.json"))
        for name, row in score(files, arguments.run, arguments.scattered).items():
            print(
                f"{folder.name:10} {name:11}", *(f"{key} {value:.3g}" for key, value in row.items())
            )


if __name__ == "__main__":
    main()
