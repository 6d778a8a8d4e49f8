"""Draws the manual's pencil pictures with the command line."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from skimage import data

from .dist import ROOT

PAPER = "#fbfaf6"
Place = tuple[float, float]


def run(*words: object) -> None:
    subprocess.run([ROOT / "target/release/reprise", *map(str, words)], check=True)


def page(width: float, height: float, shapes: str) -> str:
    """In millimetres."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
        f' viewBox="0 0 {width} {height}" fill="none" stroke="#000" stroke-width="0.35">'
        f"{shapes}</svg>"
    )


def draw(svg: str, *options: object, command: str = "pencil") -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "in.svg"), Path(folder, "out.png")
        source.write_text(svg)
        run(command, source, "-o", result, *options)
        return Image.open(result).convert("RGBA")


def save(path: Path, layers: list[Image.Image], paper: str = PAPER) -> None:
    sheet = Image.new("RGBA", layers[0].size, paper)
    for layer in layers:
        sheet.alpha_composite(layer)
    sheet.convert("RGB").quantize(64, dither=Image.Dither.NONE).save(path, optimize=True)


def label(x: float, y: float, text: str) -> str:
    return f'<text x="{x}" y="{y}" font-size="4" fill="#000" stroke="none">{text}</text>'


def polygon(corners: list[Place], fill: str = "#fff", width: float = 0.35) -> str:
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in corners)
    return f'<polygon points="{points}" fill="{fill}" stroke-width="{width}"/>'


def grades() -> Iterator[Image.Image]:
    for number, grade in enumerate(("2H", "H", "F", "HB", "B", "3B", "6B", "8B")):
        y = 7 + 8 * number
        line = f'<path d="M16 {y}H70M76 {y + 1}c8 -9 12 7 26 -2"/>'
        patch = f'<rect x="108" y="{y - 3}" width="16" height="6" fill="#666"/>'
        sheet = page(128, 70, label(4, y + 1.4, grade) + line + patch)
        yield draw(sheet, "--grade", grade, "--dpi", 180, "--fill", "hatch")


def dashes() -> Iterator[Image.Image]:
    for scheme in (1, 2, 3):
        y = 8 * scheme - 2
        sheet = page(190, 28, f'{label(4, y + 1.4, str(scheme))}<path d="M12 {y}H186"/>')
        yield draw(sheet, "--grade", "B", "--dpi", 121, "--dash", scheme)


def building() -> str:
    """A house with a tower, in two-point perspective."""

    def see(x: float, up: float, z: float) -> Place:
        across, depth = 0.8 * x - 0.6 * z, 0.6 * x + 0.8 * z + 240
        return 84 + 250 * across / depth, 98 - 250 * (up - 20) / depth

    def front(x: float, up: float, z: float, wide: float, high: float, fill: str) -> str:
        corners = ((0, 0), (wide, 0), (wide, high), (0, high))
        return polygon([see(x + dx, up + dy, z) for dx, dy in corners], fill, 0.25)

    def side(x: float, up: float, z: float, deep: float, high: float, fill: str) -> str:
        corners = ((0, 0), (deep, 0), (deep, high), (0, high))
        return polygon([see(x, up + dy, z + dz) for dz, dy in corners], fill, 0.25)

    def face(fill: str, *corners: tuple[float, float, float]) -> str:
        return polygon([see(*corner) for corner in corners], fill, 0.6)

    shapes = ['<path d="M4 101H196" stroke-width="0.1"/>']
    shapes += [side(104, 0, 4, 34, 96, "#ccc"), front(104, 0, 4, 36, 96, "#fff")]
    shapes += [face("#555", (101, 96, 1), (101, 96, 41), (122, 128, 21))]
    shapes += [face("#bbb", (101, 96, 1), (143, 96, 1), (122, 128, 21))]
    shapes += [front(116, up, 4, 12, 16, "#333") for up in (14, 44, 72)]
    shapes += [face("#d4d4d4", (0, 0, 0), (0, 0, 76), (0, 52, 76), (0, 80, 38), (0, 52, 0))]
    shapes += [face("#fff", (0, 0, 0), (104, 0, 0), (104, 52, 0), (0, 52, 0))]
    shapes += [side(30, 66, 20, 8, 24, "#999"), front(30, 66, 20, 10, 24, "#fff")]
    shapes += [face("#777", (-4, 50, -4), (104, 50, -4), (104, 81, 38), (-4, 81, 38))]
    for x, up in ((10, 8), (10, 31), (45, 31), (80, 8), (80, 31)):
        shapes += [front(x + dx, up, 0, 6.5, 14, "#333") for dx in (0, 8)]
        shapes += [front(x - 2, up - 2, -1, 18.5, 2, "#fff")]
    shapes += [side(0, up, z, 12, 14, "#222") for z in (14, 50) for up in (8, 31)]
    shapes += [front(44, 3, 0, 17, 22, "#222")]
    shapes += [
        front(41 - 2 * step, 1.5 - 2 * step, -5 * step, 23 + 4 * step, 2, "#fff")
        for step in range(3)
    ]
    return page(200, 128, "".join(shapes))


def forms() -> str:
    shapes = '<circle cx="36" cy="38" r="30" fill="#fff"/>'
    shapes += '<rect x="78" y="6" width="32" height="64" fill="#ddd"/>'
    shapes += '<ellipse cx="144" cy="40" rx="22" ry="30" fill="#777"/>'
    return page(174, 76, shapes)


def photos() -> Image.Image:
    sheet = Image.new("RGBA", (1400, 700))
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "in.png"), Path(folder, "out.png")
        for left, photo in ((0, data.astronaut()), (700, data.coffee()[:, 90:490])):
            Image.fromarray(photo).resize((1400, 1400), Image.Resampling.LANCZOS).save(source)
            run("pencil", source, "-o", result, "--dpi", 180, "--grade", "B")
            sheet.paste(Image.open(result).reduce(2), (left, 0))
    return sheet


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    save(folder / "pencil-grades.png", list(grades()))
    save(folder / "pencil-photo.png", [photos()])
    save(folder / "pencil-dashes.png", list(dashes()))
    save(
        folder / "pencil-building.png",
        [draw(building(), "--dpi", 130, "--fill", "hatch", "--wobble", 0.7, "--grade", "B")],
    )
    still_life = Path(__file__).with_name("still_life.svg").read_text()
    save(
        folder / "pencil-still-life.png",
        [draw(still_life, "--dpi", 120, "--fill", "cross", "--grade", "B")],
    )
    save(folder / "pencil-forms.png", [draw(forms(), "--dpi", 130, "--light", 315, "--grade", "B")])
