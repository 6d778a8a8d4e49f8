"""A simulated hand that is none too careful. Points are complex numbers: x + y * 1j."""

import cmath
import math
import random
from collections.abc import Callable, Sequence
from itertools import pairwise

Path = list[tuple[float, float, float]]
# The pressure at a share of the way.
Touch = Callable[[float], float]


def swelling(share: float) -> float:
    return 0.42 + 0.45 * math.sin(math.pi * share)


def flick(share: float) -> float:
    return 0.85 - 0.7 * share**2


def spline(knots: Sequence[complex], count: int) -> list[complex]:
    """Catmull-Rom, through each knot."""
    padded = [2 * knots[0] - knots[1], *knots, 2 * knots[-1] - knots[-2]]

    def point(place: float) -> complex:
        first = min(int(place), len(knots) - 2)
        (a, b, c, d), t = padded[first : first + 4], place - first
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2

    return [point((len(knots) - 1) * step / (count - 1)) for step in range(count)]


def length_of(knots: Sequence[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(knots))


def slip(deviation: float) -> complex:
    return complex(random.gauss(0, deviation), random.gauss(0, deviation))


def pressed(points: Sequence[complex], touch: Touch) -> Path:
    shares = (step / (len(points) - 1) for step in range(len(points)))
    return [(at.real, at.imag, touch(share)) for at, share in zip(points, shares, strict=True)]


def line(*knots: complex) -> Path:
    """It wavers, its pressure wanders, and it misses its ends by a little."""
    count = max(round(length_of(knots) / 12), 8)
    waver = spline([slip(2.2) for _ in range(count // 12 + 2)], count)
    points = [at + off for at, off in zip(spline(knots, count), waver, strict=True)]
    phase = random.uniform(0, math.tau)

    def touch(share: float) -> float:
        ends = min(1, 0.5 + count * min(share, 1 - share) / 6)
        return ends * (0.76 + 0.14 * math.sin(phase + count * share / 7))

    return pressed(points, touch)


def mark(
    place: complex, knots: Sequence[complex], looseness: float = 1, touch: Touch = swelling
) -> Path:
    """At a looseness of 1, its size is off by up to 25% and its angle by about 6 degrees."""
    size = 1 + looseness * random.uniform(-0.25, 0.25)
    pose = cmath.rect(size, looseness * random.gauss(0, math.radians(6)))
    shaky = [knot + slip(0.012 * looseness * length_of(knots)) for knot in knots]
    return pressed([place + pose * at for at in spline(shaky, 8 + 2 * len(knots))], touch)


def row(start: complex, step: complex, count: int, looseness: float = 1) -> list[complex]:
    """At a looseness of 1, each step is off by up to 35%."""
    places = [start]
    for _ in range(count - 1):
        places.append(places[-1] + step * (1 + looseness * random.uniform(-0.35, 0.35)))
    return places


def patch(centre: complex, room: complex, count: int) -> list[complex]:
    """Places that each have about a `room`, given as its width and height."""
    seeds = (cmath.rect(math.sqrt(n / math.pi), 2.4 * n) + slip(0.12) for n in range(1, count + 1))
    return [centre + complex(at.real * room.real, at.imag * room.imag) for at in seeds]


def sweep(knots: Sequence[complex], pressures: Sequence[float]) -> Path:
    """The pressure goes from each of the `pressures` to the next."""
    count = max(round(length_of(knots) / 14), 8)
    forces = spline([*pressures, *pressures] if len(pressures) == 1 else pressures, count)
    points = spline([knot + slip(4) for knot in knots], count)
    return [
        (at.real, at.imag, max(0.02, min(force.real + random.gauss(0, 0.02), 1)))
        for at, force in zip(points, forces, strict=True)
    ]
