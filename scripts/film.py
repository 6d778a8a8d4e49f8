"""A real Krita that is filmed as a simulated artist works in it, and counts what they do."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PIL import Image

from harness import FEW_FRAMES, RemoteKrita

from . import loose_hand
from .dist import zip_path

STROKE_MS, SWEEP_MS, GHOSTS_MS, RESULT_MS = 70, 80, 450, 250
_EVENTS_IN_A_FRAME = 22
_FILM_WIDTH = 1100  # pixels


class Film(RemoteKrita):
    def __init__(self) -> None:
        super().__init__(zip_path(), FEW_FRAMES, screen="1600x1000")
        self.counts: Counter[str] = Counter()
        self._frames: list[Any] = []
        self._durations: list[int] = []

    def new_page(self, width: int, height: int) -> None:
        """At 300 ppi, all in view, with autocomplete on."""
        self.configure(enabled=True)
        self.new_document(width, height, resolution=300.0)
        self.look_at(width / 2, height / 2, zoom=0.34)
        self.hover(width / 2, height)

    def draw(self, *paths: loose_hand.Path, per_frame: int = 3) -> None:
        for number, path in enumerate(paths, 1):
            self.pen(path)
            self.settle()
            self.counts["strokes drawn"] += 1
            if number % per_frame == 0 or number == len(paths):
                self.shoot(STROKE_MS)

    def press(self, *keys: str) -> None:
        for key in keys:
            self.key(key)
            self.counts["keys and clicks"] += 1

    def set_width(self, width: int) -> None:
        self.slide("spread_width", width)
        self.counts["keys and clicks"] += 1

    def tap(self, *places: complex) -> None:
        for at in places:
            self.gesture([(at.real, at.imag, 0.5)])

    def sweep(self, knots: Sequence[complex], *pressures: float) -> None:
        self.gesture(loose_hand.sweep(knots, pressures or [0.52]))

    def gesture(self, path: loose_hand.Path) -> None:
        for start in range(0, len(path), _EVENTS_IN_A_FRAME):
            end = start + _EVENTS_IN_A_FRAME
            self.pen(path[max(start - 1, 0) : end], lifts=end >= len(path), presses=start == 0)
            self.shoot(SWEEP_MS)
        self.counts["gestures"] += 1
        assert "suggestion" in self.status(), self.status()

    def accept(self) -> None:
        self.shoot(GHOSTS_MS)
        self.counts["strokes accepted"] += len(self.ghost_styles())
        self.press("a")
        self.shoot(RESULT_MS)

    def shoot(self, duration: int) -> None:
        self.settle()
        self.screenshot(str(self.home / "frame.png"))
        frame = Image.open(self.home / "frame.png").convert("RGB")
        size = (_FILM_WIDTH, round(_FILM_WIDTH * frame.height / frame.width))
        self._frames.append(frame.resize(size, Image.Resampling.LANCZOS))
        self._durations.append(duration)

    def save_picture(self, path: Path, width: int) -> None:
        size, pixels = self.shown()
        picture = Image.frombytes("RGBA", size, pixels).getchannel("G")
        picture.resize((width, width * size[1] // size[0]), Image.Resampling.LANCZOS).save(path)

    def save_film(self, path: Path) -> None:
        """It opens on its last frame, for those who see only one."""
        frames, durations = [self._frames[-1], *self._frames], [1200, *self._durations[:-1], 2500]
        # One palette, from a frame with both ghosts and ink, lets the file hold only what changes.
        last_ghosts = len(durations) - 1 - durations[::-1].index(GHOSTS_MS)
        palette = frames[last_ghosts].quantize(64, Image.Quantize.FASTOCTREE)
        first, *rest = (frame.quantize(palette=palette, dither=0) for frame in frames)
        first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)
