"""Draws the manual's pictures of photo-guided fills, in real Krita, from scikit-image's photos."""

import math
import sys
from pathlib import Path

from PIL import Image
from skimage import data

from harness import RemoteKrita

from .demo import HEIGHT, WIDTH, draw, line, save_for_manual, turn
from .dist import zip_path


def begin(krita: RemoteKrita, photo: Image.Image, zoom: float, size: float) -> None:
    photo.save(krita.home / "photo.png")
    krita.new_document(round(WIDTH / zoom), round(HEIGHT / zoom))
    krita.look_at(WIDTH / zoom / 2, HEIGHT / zoom / 2, zoom=zoom)
    krita.hover(WIDTH / zoom / 2, HEIGHT / zoom)
    krita.set_brush("d) Ink-3 Gpen", size=size, color=(0, 0, 0))
    krita.choose("photo", "From a file…", krita.home / "photo.png")
    krita.settle()


def marks(krita: RemoteKrita, centre: complex, spacing: float, way: complex) -> None:
    for number in range(12):
        at = centre + 0.56 * spacing * math.sqrt(number + 0.5) * turn(2.4 * number)
        draw(krita, line(at, at + way), 8 if way else 1, 0.6 if way else 0)


def finish(krita: RemoteKrita, path: Path, **sliders: float) -> None:
    krita.click("Selection")
    for name, value in sliders.items():
        krita.slide(name, value)
    krita.settle()
    while krita.ghost_styles():
        krita.trigger("reprise_accept")
        krita.settle()
    size, _, pixels = krita.pixels()
    picture = Image.frombytes("RGBA", size, pixels, "raw", "BGRA").convert("L")
    picture = picture.resize((1350, 930), Image.Resampling.LANCZOS)
    # Even steps: a palette fitted to so much white has no black.
    save_for_manual(picture.point(lambda grey: round(grey / 51) * 51), path, 8)


def main(folder: Path) -> None:
    cat = Image.fromarray(data.chelsea()).crop((0, 0, 436, 300))
    with RemoteKrita(zip_path(), screen="1400x960") as krita:
        krita.configure(enabled=True, opacity=80)
        begin(krita, Image.fromarray(data.coffee()).crop((10, 0, 591, 400)), 1, 4)
        krita.enlarge_docker()
        marks(krita, 435 + 225j, 9, 0)
        krita.slide("lightness", 1.2)
        krita.point_away()
        krita.screenshot(str(krita.home / "shot.png"))
        save_for_manual(Image.open(krita.home / "shot.png"), folder / "photo.png", 256)

        begin(krita, cat, 0.5, 8.5)
        marks(krita, 900 + 500j, 14, 0)
        finish(krita, folder / "stippled.png", lightness=1.8, gradient=0.3)

        begin(krita, cat, 0.5, 3.5)
        marks(krita, 900 + 500j, 24, 12 + 40j)
        if not krita.is_ticked("Follow flow"):
            krita.click("Follow flow")
        finish(krita, folder / "hatched.png", density=2.4, lightness=2.6)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
