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
# Some brushes scatter at random, so one that misses is measured anew in so many takes.
RETAKES = 6
# Something for smudging and filtering brushes to work on.
BAND = "_layer().setPixelData(QtCore.QByteArray(b'\\x70\\x70\\x70\\xff' * 16000), 0, 220, 800, 20)"


def path(number: int) -> list[tuple[float, float, float]]:
    x = 90 + 85 * number
    return [(x - i, 150 + 6 * i, 0.3 + 0.7 * math.sin(math.pi * i / 30)) for i in range(31)]


def shown(krita: RemoteKrita) -> np.ndarray:
    return np.frombuffer(krita.shown()[1], np.uint8).astype(int)


def changes(krita: RemoteKrita) -> tuple[int, int, bool]:
    """How much the image changes by hand and by an accept, and whether there were ghosts."""
    bare, first = shown(krita), krita.undo_steps()[1]
    for number in range(STROKES):
        krita.pen_near(*path(number)[0][:2])
        krita.pen(path(number), interval=INTERVAL)
        krita.settle()
    drawn, has_ghosts = shown(krita), len(krita.ghosts()) >= STROKES
    krita.evaluate(f"services().ghosts.show(services().ghosts.strokes[:{STROKES}])")
    krita.trigger("reprise_accept")
    krita.settle()
    accepted = shown(krita)
    while krita.undo_steps()[1] > first:
        krita.undo()
    return abs(drawn - bare).sum(), abs(accepted - drawn).sum(), has_ghosts


def ratio(krita: RemoteKrita, preset: str) -> float | str:
    """Of accepted ink to drawn; or else why there is none."""
    krita.set_brush(preset, size=14, color=(0, 0, 0))
    drawn, accepted, has_ghosts = changes(krita)
    if not (drawn and has_ghosts):
        return "no ghosts" if drawn else "no ink"
    if MATCH[0] <= accepted / drawn <= MATCH[1]:
        return accepted / drawn
    drawn, accepted, _ = np.sum([changes(krita) for _ in range(RETAKES)], 0)
    return accepted / drawn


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
            if isinstance(found, str):
                print(f"{name}: {found}", flush=True)
            elif MATCH[0] <= found <= MATCH[1]:
                matched += 1
            else:
                print(f"{name}: {found:.2f}", flush=True)
        print(f"{matched} of {len(names)} presets are within {MATCH}")


if __name__ == "__main__":
    main(sys.argv[1:])
