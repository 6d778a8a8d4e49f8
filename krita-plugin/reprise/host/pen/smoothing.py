"""Works out the line that Krita's brush smoothing makes of the pen's path.

Weighted smoothing follows from the path alone. The stabilizer also depends on when Krita's timer
fires, so its line is a close guess.
"""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ...native import Sample
from ..application import find_action, read_number, read_switch, write_setting

SETTING = "LineSmoothingType"
BASIC, WEIGHTED, STABILIZER = 1, 2, 3

# In the order of the setting's values.
_ACTIONS = (
    "set_no_brush_smoothing",
    "set_simple_brush_smoothing",
    "set_weighted_brush_smoothing",
    "set_stabilizer_brush_smoothing",
    "set_pixel_perfect_smoothing",
)
_IS_FOLLOWED = "reprise_is_followed"

_UNSMOOTHED = 3  # first samples, in weighted smoothing
_FAINTEST = 0.01  # of the newest sample's weight: earlier ones count no more
_TAIL = 120  # how far a fall in pressure sets earlier samples back, in deviations
_FASTEST = 30  # pixels of the screen in a millisecond
_KEPT_MS = 5  # between the stabilizer's samples that are kept


def smoothing_type() -> int:
    return round(read_number(SETTING, BASIC))


def follow_smoothing_actions() -> None:
    """Krita saves what an action chose only after a pause. This saves it at once."""
    for kind, action in enumerate(map(find_action, _ACTIONS)):
        if action is not None and not action.property(_IS_FOLLOWED):
            action.setProperty(_IS_FOLLOWED, True)
            action.triggered.connect(partial(_save_choice, kind))


def _save_choice(kind: int, _is_checked: bool = False) -> None:
    write_setting("", SETTING, str(kind))


@dataclass(frozen=True)
class Weighted:
    """Each sample is a mean of those behind it, with weights that fall off as a Gaussian."""

    # In image pixels, for a pen at rest and at its fastest.
    distances: tuple[float, float]
    tail: float
    smooths_pressure: bool
    zoom: float

    def __call__(self, samples: Sequence[Sample]) -> list[Sample]:
        line, gaps = [samples[0]], [0.0]
        for before, sample in pairwise(samples):
            gaps.append(math.dist(sample[:2], line[-1][:2]))
            line.append(sample)
            if len(line) > _UNSMOOTHED + 1:
                speed = (
                    self.zoom * math.dist(before[:2], sample[:2]) / max(sample[3] - before[3], 1)
                )
                slow, fast = self.distances
                deviation = (slow + (fast - slow) * min(speed / _FASTEST, 1)) / 3
                line[-1] = self._mean(line, gaps, deviation) if deviation > 0 else sample
        return line

    def _mean(self, line: list[Sample], gaps: list[float], deviation: float) -> Sample:
        x = y = pressure = total = behind = 0.0
        for i in range(len(line) - 1, 0, -1):
            own, later = line[i], line[min(i + 1, len(line) - 1)]
            behind += gaps[i] / deviation + max(own[2] - later[2], 0) * (1 - own[2]) * self.tail
            weight = math.exp(((gaps[-1] / deviation) ** 2 - behind**2) / 2)
            if weight < _FAINTEST:
                break
            x, y, pressure = x + weight * own[0], y + weight * own[1], pressure + weight * own[2]
            total += weight
        pressure = min(pressure / total, 1) if self.smooths_pressure else line[-1][2]
        return x / total, y / total, pressure, line[-1][3]


@dataclass(frozen=True)
class Stabilizer:
    """A running mean of where the pen was in each millisecond."""

    milliseconds: int
    # The line waits while the pen is within this many image pixels of its end.
    delay: float
    finishes: bool
    smooths_pressure: bool

    def __call__(self, samples: Sequence[Sample]) -> list[Sample]:
        line, count = [samples[0]], self.milliseconds
        end, pressure = complex(*samples[0][:2]), samples[0][2]
        queue, places, pressures = deque([(end, pressure)] * count), end * count, pressure * count
        is_waiting, latest = True, 0
        for now in range(1, round(samples[-1][3]) + 1 + (count if self.finishes else 0)):
            while latest + 1 < len(samples) and samples[latest + 1][3] <= now:
                latest += 1
            x, y, force, _ = samples[latest]
            pen = complex(x, y)
            if self.delay and abs(pen - end) <= self.delay:
                if not is_waiting:
                    queue = deque([(end, pressure)] * count)
                    places, pressures, is_waiting = end * count, pressure * count, True
                continue
            queue.append((pen, force))
            oldest, is_waiting = queue.popleft(), False
            places, pressures = places + pen - oldest[0], pressures + force - oldest[1]
            end = places / count
            pressure = max(0, min(pressures / count, 1)) if self.smooths_pressure else force
            if len(line) > 1 and line[-1][3] - line[-2][3] < _KEPT_MS:
                line.pop()
            line.append((end.real, end.imag, pressure, now))
        return line


def current_smoothing(zoom: float) -> Weighted | Stabilizer | None:
    """None if the line goes through the pen's own samples."""
    kind = smoothing_type()
    if kind not in (WEIGHTED, STABILIZER):
        return None
    distance = read_number("LineSmoothingDistance", 50)
    slow, fast = (read_number(f"LineSmoothingDistance{end}", distance) for end in ("Max", "Min"))
    is_scalable = read_switch("LineSmoothingScalableDistance", True)
    if kind == WEIGHTED:
        scale = 1 / zoom if is_scalable else 1
        tail = _TAIL * read_number("LineSmoothingTailAggressiveness", 0.15)
        smooths = read_switch("LineSmoothingSmoothPressure", False)
        return Weighted((slow * scale, fast * scale), tail, smooths, zoom)
    has_delay = read_switch("LineSmoothingUseDelayDistance", True)
    return Stabilizer(
        max(round(slow if is_scalable else slow / zoom), 3),
        read_number("LineSmoothingDelayDistance", 50) / zoom if has_delay else 0,
        read_switch("LineSmoothingFinishStabilizedCurve", True),
        read_switch("LineSmoothingStabilizeSensors", True),
    )
