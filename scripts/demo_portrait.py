"""Draws the manual's portrait in real Krita: three dozen marks, with the default settings."""

import sys
from pathlib import Path

from PIL import Image

from harness import FEW_FRAMES, RemoteKrita
from harness.portrait import dozen, save_astronaut

from .demo import save_for_manual
from .dist import zip_path
from .model import model_path

SIDE = 2480  # pixels: the width of A4 at 300 ppi
MARKS = {"face": (7, 11, (0, 0)), "hair": (3.5, 12, (52, -20)), "suit": (3.5, 19, (-40, 70))}


def main(folder: Path) -> None:
    with RemoteKrita(zip_path(), FEW_FRAMES) as krita:
        krita.reset_settings()
        krita.new_document(SIDE, SIDE, resolution=300.0)
        krita.look_at(SIDE / 2, SIDE / 2, zoom=0.33)
        krita.hover(SIDE / 2, SIDE / 2)
        krita.answer("Model file…", model_path())
        krita.choose("photo", "From a file…", save_astronaut(krita.home))
        krita.settle()
        for part, (size, spacing, way) in MARKS.items():
            krita.set_brush("d) Ink-3 Gpen", size=size, color=(0, 0, 0))
            dozen(krita, part, SIDE / 512, spacing, way)
            print(f"{part}: {krita.status()}")
            krita.screenshot(f"target/portrait-{part}.png")
            krita.key("a")
        size, _, pixels = krita.pixels()
    picture = Image.frombytes("RGBA", size, pixels, "raw", "BGRA").convert("L")
    picture = picture.crop((0, 0, 1900, SIDE)).resize((950, 1240), Image.Resampling.LANCZOS)
    save_for_manual(picture.point(lambda grey: round(grey / 51) * 51), folder / "portrait.png", 8)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
