"""Paints the manual's ink picture with the command line and the starter set."""

import math
import sys
from pathlib import Path

from PIL import Image

from .demo_pencil import draw, page, save

LEAF, PALE_LEAF, ORCHID, STALK, TWIG, PETAL = range(1, 7)


def ink(stroke: int, width: float, paths: list[str], color: str = "#15201a") -> Image.Image:
    sheet = page(260, 170, f'<path stroke="{color}" d="{" ".join(paths)}"/>')
    options = ("--stroke", stroke, "--width", width, "--dpi", 110, "--color")
    return draw(sheet, *options, command="ink")


def spray(x: float, y: float, angles: tuple[float, ...], length: float, gap: float) -> list[str]:
    """Leaves that fan out from a point, at angles in degrees."""
    leaves = []
    for angle in angles:
        right, down = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        reach, droop = length * (1 + 0.22 * math.sin(3 * angle)), 0.07 * length * abs(right)
        start = f"M{x + gap * right} {y + gap * down}"
        leaves.append(
            f"{start}q{reach * right / 2} {reach * down / 2 - droop} {reach * right} {reach * down}"
        )
    return leaves


def bamboo() -> list[Image.Image]:
    return [
        ink(STALK, 0.9, ["M38 172L40 131", "M40 130.5L43 84", "M43 83.5L48 38", "M48 37.5L54 -2"]),
        ink(STALK, 0.45, ["M20 172L19 138", "M19 137.6L17 98", "M17 97.6L14 56", "M14 55.6L10 16"]),
        ink(TWIG, 0.7, ["M46 84Q62 66 84 62", "M50 38Q66 22 92 20", "M43 131Q56 114 76 110"]),
        ink(PALE_LEAF, 0.6, spray(68, 26, (60, 100), 30, 2) + spray(62, 70, (55, 95, 130), 28, 2)),
        ink(
            LEAF,
            0.62,
            spray(92, 20, (-8, 25, 62), 35, 1.5)
            + spray(84, 62, (2, 38, 74, 112), 36, 1.5)
            + spray(76, 110, (15, 55, 98), 31, 1.5),
        ),
    ]


def orchid() -> list[Image.Image]:
    leaves = [
        "M186 164C186 110 205 50 254 26",
        "M184 164C176 120 160 70 134 44",
        "M188 164C200 112 232 96 256 122",
        "M182 164C168 128 142 118 120 140",
        "M185 164C182 130 184 96 192 66",
        "M190 164Q204 144 226 146",
    ]
    petals = spray(168, 40, (-150, -100, -45, 15, 150), 15, 1) + spray(
        226, 80, (-110, -50, 5, 70), 13, 1
    )
    return [
        ink(TWIG, 0.5, ["M185 160Q182 90 168 41", "M188 160Q200 108 225 81"]),
        ink(PETAL, 0.75, petals, "#b02a78"),
        ink(ORCHID, 0.85, leaves, "#1f5236"),
    ]


if __name__ == "__main__":
    save(Path(sys.argv[1]) / "ink.png", bamboo() + orchid(), "#f6f1e4")
