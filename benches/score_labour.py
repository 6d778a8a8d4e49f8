"""Scores how much of a person's repetitive work the suggestions would have saved. Needs numpy.

    score_labour.py --run 'target/release/reprise replay {}' FOLDER...
    score_labour.py FOLDER...              (the constant-step baseline alone)

An artist wants a texture, not particular strokes. So a ghost *serves* when it can stand in for
one later stroke: about the same size, way and shape, and within two spacings of it. Each stroke
is stood in for once, so too dense a fill does not serve; nor does a ghost on a drawn stroke.

A *passage* is a run of at least eight look-alikes that lie beside one another. A simulated artist
goes through it. When 80% of the ghosts serve they accept all, for one gesture; when half do, they
pick those, for two; otherwise they draw the next stroke. What ghosts stood in for is not drawn.

    saved    1 - gestures / strokes, in passages (Xing's labour reduction, less the gestures)
    ceiling  the same, if three strokes and one accept finished every passage
    offered  moments in a passage, from its fourth stroke on, with any ghost
    usable   those with ghosts that the artist would take
    blinks   of the moments with ghosts, those followed by one with none
    noise    moments outside passages with ghosts of which under half serve

Every drawing with a passage counts equally, so that one long drawing cannot decide a figure.
"""

import argparse
import json
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from replaying import Array, baseline, replay, resample

SHORTEST = 8  # strokes in a passage
HORIZON = 400  # how many strokes later a ghost may still be wanted


def sizes(strokes: Array) -> Array:
    """The length of a straight stroke, and about the breadth of any other."""
    return 3.2 * np.sqrt(strokes.var(-2).sum(-1))


def gaps(these: Array, those: Array) -> Array:
    """The symmetric mean distance of each pair; either side may be a single stroke."""

    def one_way(points: Array, lines: Array) -> Array:
        step = np.diff(lines)[..., None, :] + np.complex64(1e-9)
        offset = points[..., :, None] - lines[..., None, :-1]
        return np.abs(offset - (offset / step).real.clip(0, 1) * step).min(-1).mean(-1)

    one, other = ((s[..., 0] + 1j * s[..., 1]).astype(np.complex64) for s in (these, those))
    return (one_way(one, other) + one_way(other, one)) / 2


def resemble(these: Array, those: Array, dot: float) -> Array:
    """Which pairs have about the same size, way and shape, wherever they lie."""
    own, theirs = (np.maximum(sizes(s), 1e-6) for s in (these, those))
    one, other = (
        (s - s.mean(-2, keepdims=True)) / size[..., None, None]
        for s, size in ((these, own), (those, theirs))
    )
    alike = (gaps(one, other) < 0.125) & (np.abs(np.log(theirs / own)) < np.log(2))
    return alike | ((own < 2 * dot) & (theirs < 2 * dot))


def near_pairs(ghosts: Array, strokes: Array, reach: Array) -> tuple[Array, ...]:
    """Each ghost and stroke within that stroke's reach, and their gap as a share of it."""
    apart = np.linalg.norm(ghosts.mean(1)[:, None] - strokes.mean(1), axis=-1)
    ghost, stroke = np.nonzero(apart < reach + sizes(strokes) / 2)
    error = gaps(ghosts[ghost], strokes[stroke]) / reach[stroke]
    return ghost[error < 1], stroke[error < 1], error[error < 1]


def spacing(strokes: Array) -> float:
    """The usual gap from a stroke to its second nearest."""
    return float(np.median([np.partition(gaps(s, strokes), 2)[2] for s in strokes]))


def is_repeat(stroke: Array, before: Array, dot: float) -> bool:
    """Whether three look-alikes lie beside it. In an outline they lie on it, or end to end."""
    size, offsets = sizes(stroke), before.mean(1) - stroke.mean(0)
    _, spread, axes = np.linalg.svd(stroke - stroke.mean(0))
    along, across = np.abs(offsets @ axes.T).T
    gap = gaps(stroke, before)
    beside = (across > 0.6 * along) | (spread[1] >= 0.3 * spread[0]) | (size < 2 * dot)
    beside &= (gap > min(max(0.3 * size, dot), 3 * dot)) & (gap < max(2.5 * size, 30 * dot))
    return bool((beside & resemble(stroke, before, dot)).sum() >= 3)


def passages(strokes: Array, dot: float) -> list[range]:
    """Stretches that are mostly repeats of the ten strokes before; two slips are forgiven."""
    later = range(3, len(strokes))
    repeats = np.array(
        [i for i in later if is_repeat(strokes[i], strokes[max(0, i - 10) : i], dot)]
    )
    groups = np.split(repeats, np.flatnonzero(np.diff(repeats) > 3) + 1)
    return [range(g[0] - 3, g[-1] + 1) for g in groups if len(g) + 3 >= SHORTEST]


def stand_ins(ghosts: Array, wanted: Array, reach: Array, dot: float) -> list[int]:
    """The wanted strokes that the ghosts stand in for, the closest pairs first."""
    ghost, stroke, error = near_pairs(ghosts, wanted, reach)
    fitting = np.flatnonzero(resemble(ghosts[ghost], wanted[stroke], dot))
    taken: dict[int, int] = {}
    spent = set()
    for pair in fitting[np.argsort(error[fitting], kind="stable")]:
        if ghost[pair] not in spent and stroke[pair] not in taken:
            taken[int(stroke[pair])] = ghost[pair]
            spent.add(ghost[pair])
    return list(taken)


def reaches(strokes: Array, runs: list[range], dot: float) -> Array:
    """How far from each stroke its stand-in may lie."""
    reach = np.maximum(0.15 * sizes(strokes), 2 * dot)
    for run in runs:
        reach[run] = np.maximum(reach[run], 2 * spacing(strokes[run]))
    return reach


def tally(strokes: Array, steps: list[list[Array]], dot: float) -> Counter[str]:
    runs = passages(strokes, dot)
    reach = reaches(strokes, runs, dot)

    def served(i: int, done: set[int]) -> tuple[list[int], float]:
        later = np.array([j for j in range(i + 1, len(strokes))[:HORIZON] if j not in done], int)
        if not 0 < len(steps[i]) <= 2 * len(later):
            return [], 0.0
        ghosts, drawn = np.array(steps[i]), slice(max(0, i - 60), i + 1)
        fresh = np.delete(ghosts, near_pairs(ghosts, strokes[drawn], reach[drawn] / 10)[0], 0)
        found = later[stand_ins(fresh, strokes[later], reach[later], dot)].tolist()
        return found, len(found) / len(ghosts)

    count: Counter[str] = Counter()
    inside = {i for run in runs for i in run}
    done: set[int] = set()
    for run in runs:
        count.update(passages=1, strokes=len(run), least=4)
        for i in run:
            count["gestures"] += i not in done
            if run[3] <= i < run[-2]:
                count.update(moments=1, offered=bool(steps[i]), usable=served(i, set())[1] >= 0.5)
                count["blinks"] += bool(steps[i]) and not steps[i + 1]
            if i + 1 in run and i + 1 not in done:
                found, share = served(i, done)
                gain, cost = [j for j in found if j in inside], 1 if share >= 0.8 else 2
                if share >= 0.5 and len(gain) > cost:
                    done.update(gain)
                    count["gestures"] += cost
    for i in set(range(len(strokes))) - inside:
        count.update(elsewhere=1, noise=bool(steps[i]) and served(i, set())[1] < 0.5)
    return count


def figures(counts: list[Counter[str]]) -> dict[str, float]:
    def share(part: str, whole: str) -> float:
        return float(np.mean([c[part] / c[whole] for c in counts if c[whole]] or [np.nan]))

    return {
        "saved": 1 - share("gestures", "strokes"),
        "ceiling": 1 - share("least", "strokes"),
        "offered": share("offered", "moments"),
        "usable": share("usable", "moments"),
        "blinks": share("blinks", "offered"),
        "noise": share("noise", "elsewhere"),
        "passages": sum(count["passages"] for count in counts),
    }


def load(file: Path) -> tuple[Array, float]:
    """The strokes, and the size under which a mark is a dot."""
    drawing = json.loads(file.read_text())
    dot = 0.002 * float(np.hypot(drawing["width"], drawing["height"]))
    return np.array([resample(s) for s in drawing["strokes"]]), dot


def tallies(file: Path, command: str | None) -> dict[str, Counter[str]]:
    strokes, dot = load(file)
    counts = {"baseline": tally(strokes, baseline(strokes, 1.5 * dot), dot)}
    if command:
        counts["product"] = tally(strokes, replay(command, file, len(strokes)), dot)
    return counts


def score(files: list[Path], command: str | None) -> dict[str, dict[str, float]]:
    """Figures for the baseline and, given a command, for the product."""
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(partial(tallies, command=command), files))
    return {name: figures([row[name] for row in rows]) for name in rows[0]}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--run", help="the replay command; {} stands for the drawing")
    parser.add_argument("folders", nargs="+", type=Path)
    arguments = parser.parse_args()
    for folder in arguments.folders:
        for name, row in score(sorted(folder.glob("*.json")), arguments.run).items():
            print(
                f"{folder.name:10} {name:9}", *(f"{key} {value:.3g}" for key, value in row.items())
            )


if __name__ == "__main__":
    main()
