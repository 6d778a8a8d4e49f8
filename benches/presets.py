"""Compares accepted ink with drawn ink, for every preset that comes with Krita.

PYTHONPATH=tests:. python benches/presets.py [WORD...]     only those whose name has a word
"""

import math
import sys

import numpy as np

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import zip_path

STROKES = 4
INTERVAL = 0.006  # seconds between events: the pen moves at a metre a second on a usual screen
MATCH = (0.9, 1.1)
# Something for smudging and filtering brushes to work on.
BAND = "_layer().setPixelData(QtCore.QByteArray(b'\\x70\\x70\\x70\\xff' * 16000), 0, 220, 800, 20)"


def path(number: int) -> list[tuple[float, float, float]]:
    x = 90 + 85 * number
    return [(x - i, 150 + 6 * i, 0.3 + 0.7 * math.sin(math.pi * i / 30)) for i in range(31)]


def shown(krita: RemoteKrita) -> np.ndarray:
    return np.frombuffer(krita.shown()[1], np.uint8).astype(int)


def ratio(krita: RemoteKrita, preset: str) -> float | None:
    """Of how much the image changes. None if the preset changes nothing, or has no ghosts."""
    krita.set_brush(preset, size=14, color=(0, 0, 0))
    bare, first = shown(krita), krita.undo_steps()[1]
    for number in range(STROKES):
        krita.pen_near(*path(number)[0][:2])
        krita.pen(path(number), interval=INTERVAL)
        krita.settle()
    drawn, has_ghosts = shown(krita), len(krita.ghosts()) >= STROKES
    krita.evaluate(f"services().ghosts.revise(services().ghosts.strokes[:{STROKES}])")
    krita.trigger("reprise_accept")
    krita.settle()
    changes = abs(shown(krita) - drawn).sum(), abs(drawn - bare).sum()
    while krita.undo_steps()[1] > first:
        krita.undo()
    return changes[0] / changes[1] if has_ghosts and changes[1] else None


def main(words: list[str]) -> None:
    with RemoteKrita(zip_path(), FEW_FRAMES) as krita:
        krita.reset_settings()
        krita.new_document()
        krita.evaluate(BAND)
        krita.document_call("refreshProjection")
        krita.look_at(400, 300)
        krita.hover(90, 150)
        names = krita.evaluate("result = sorted(app.resources('preset'))")
        names = [name for name in names if not words or any(word in name for word in words)]
        matched = 0
        for name in names:
            found = ratio(krita, name)
            if found is not None and MATCH[0] <= found <= MATCH[1]:
                matched += 1
            else:
                print(
                    f"{name}: {'no ink or no ghosts' if found is None else round(found, 2)}",
                    flush=True,
                )
        print(f"{matched} of {len(names)} presets are within {MATCH}")


if __name__ == "__main__":
    main(sys.argv[1:])
