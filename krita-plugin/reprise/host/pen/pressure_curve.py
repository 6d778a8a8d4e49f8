"""The curve in Krita's tablet settings, which its brushes apply to every pressure."""

import functools
from bisect import bisect
from collections.abc import Callable, Sequence

from ...native import Stroke
from ..application import read_setting


def pressure_curve() -> Callable[[float], float]:
    return _curve_of(read_setting("", "tabletPressureCurve"))


def with_pressure_curve(strokes: Sequence[Stroke]) -> list[Stroke]:
    curve = pressure_curve()
    return [own.through((x, y, curve(p), t) for x, y, p, t in own.samples()) for own in strokes]


@functools.lru_cache(maxsize=1)
def _curve_of(text: str) -> Callable[[float], float]:
    """A natural cubic spline through points that are written "x,y;x,y;"."""
    try:
        pairs = (point.split(",") for point in text.split(";") if point)
        xs, ys = zip(*sorted({float(x): float(y) for x, y, *_ in pairs}.items()), strict=True)
        bends = _second_derivatives(xs, ys)
    except (ValueError, IndexError):
        return lambda pressure: pressure

    def curve(pressure: float) -> float:
        x = max(xs[0], min(pressure, xs[-1]))
        i = min(bisect(xs, x), len(xs) - 1)
        width = xs[i] - xs[i - 1]
        ahead = (x - xs[i - 1]) / width
        behind = 1 - ahead
        sag = ((behind**3 - behind) * bends[i - 1] + (ahead**3 - ahead) * bends[i]) * width**2 / 6
        return float(max(0, min(behind * ys[i - 1] + ahead * ys[i] + sag, 1)))

    return curve


def _second_derivatives(xs: tuple[float, ...], ys: tuple[float, ...]) -> list[float]:
    """Solves the spline's tridiagonal system."""
    slopes = [(ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]) for i in range(max(len(xs) - 1, 1))]
    factors, bends = [0.0], [0.0]
    for i in range(1, len(xs) - 1):
        before, after = xs[i] - xs[i - 1], xs[i + 1] - xs[i]
        pivot = 2 * (before + after) - before * factors[-1]
        factors.append(after / pivot)
        bends.append((6 * (slopes[i] - slopes[i - 1]) - before * bends[-1]) / pivot)
    bends.append(0.0)
    for i in reversed(range(len(xs) - 1)):
        bends[i] -= factors[i] * bends[i + 1]
    return bends
