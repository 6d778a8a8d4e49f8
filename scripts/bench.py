"""Prints the engine's timings, and those of Krita and the docker on the same machine.

Arguments name other zips of the plugin, whose accepts are timed beside this one's.
"""

import subprocess
import sys
from itertools import product
from pathlib import Path
from typing import Any

from harness import RemoteKrita

from .dist import ROOT, zip_path

A4, B4, A1 = (2480, 3508), (6071, 8598), (7016, 9921)
# The pencil scatters its dabs, so none of its strokes can be a copy.
PEN, PENCIL = "d) Ink-3 Gpen", "c) Pencil-2"
ACCEPTS = {
    (A4, PEN): {
        "one stroke": "accept(marks(HATCHES, 1), 5)",
        "300 hatches": "accept(marks(HATCHES, 300))",
        "3,000 hatches": "accept(marks(HATCHES, 3000))",
        "3,000 bent hatches (the target is twice that)": "accept(bent(3000))",
        "3,000 stipples": "accept(marks(STIPPLES, 3000), 1)",
        "those on a bare scratchpad": "bare_scratchpad(marks(STIPPLES, 3000))",
    },
    (A4, PENCIL): {
        "300 hatches": "accept(marks(HATCHES, 300))",
        "3,000 hatches": "accept(marks(HATCHES, 3000), 1)",
    },
    (A1, PEN): {
        "one stroke": "accept(marks(HATCHES, 1), 5)",
        "20 scattered strokes": "accept(scattered(20), 1)",
    },
}


def run_in(krita: RemoteKrita, file: str, call: str) -> Any:
    return krita.evaluate(f"{(ROOT / 'benches' / file).read_text()}\nresult = {call}")


def time_the_pen(archive: Path) -> None:
    with RemoteKrita(archive) as krita:
        krita.new_document()
        krita.look_at(400, 300)
        krita.hover(10, 10)
        krita.set_brush("b) Basic-5 Size Opacity", size=4)
        print(*run_in(krita, "in_krita.py", "on_a_small_canvas()"), sep="\n")
        krita.new_document(*A4, resolution=300.0)
        krita.look_at(A4[0] / 2, A4[1] / 2, zoom=0.23)
        krita.hover(10, 10)
        print(run_in(krita, "in_krita.py", "spreading()"))
        krita.new_document(*A4, resolution=300.0)
        krita.look_at(A4[0] / 2, A4[1] / 2, zoom=0.23)
        krita.set_brush(PEN, size=3)
        print(run_in(krita, "in_krita.py", "a_full_page()"))
        krita.new_document(*B4, resolution=600.0)
        krita.new_layer("lines", "vectorlayer")
        krita.look_at(3000, 4000, zoom=0.3)
        krita.hover(3000, 4000)
        print(run_in(krita, "in_krita.py", "tapping()"))
        krita.new_document(*B4, resolution=600.0)
        krita.look_at(B4[0] / 2, B4[1] / 2, zoom=0.08)
        krita.hover(3000, 4300)
        print(run_in(krita, "in_krita.py", "tapping_among_strokes()"))


def time_accepts(archive: Path) -> None:
    with RemoteKrita(archive) as krita:
        krita.reset_settings()
        for (size, preset), cases in ACCEPTS.items():
            krita.new_document(*size, resolution=300.0)
            krita.look_at(1200, 800, zoom=0.4)
            krita.set_brush(preset, size=5)
            for name, call in cases.items():
                figure = run_in(krita, "accepting.py", call)
                print(f"{size[0]} x {size[1]}, {preset}, {name}: {figure}", flush=True)


def weigh_accepts(archive: Path) -> None:
    """Each in a Krita of its own, since one keeps the memory that it has freed."""
    for preset, dots in product((PEN, PENCIL), ("compact_dots", "diagonal_dots")):
        with RemoteKrita(archive) as krita:
            krita.reset_settings()
            krita.new_document(*B4, resolution=600.0)
            krita.look_at(1200, 800, zoom=0.4)
            krita.set_brush(preset, size=5)
            figure = run_in(krita, "accepting.py", f"accept_and_weigh({dots}())")
            print(f"{B4[0]} x {B4[1]}, {preset}, {dots}: {figure}", flush=True)


def time_assistants(archive: Path) -> None:
    with RemoteKrita(archive) as krita:
        for size in (A4, B4):
            krita.new_document(*size, resolution=300.0)
            figure = run_in(krita, "accepting.py", "reading_assistants()")
            print(f"{size[0]} x {size[1]}, reading the assistants: {figure}", flush=True)


def time_revising(archive: Path) -> None:
    with RemoteKrita(archive) as krita:
        krita.reset_settings()
        for call in ("a_large_spread()", "fifty_spreads()"):
            krita.new_document(*A4, resolution=300.0)
            krita.look_at(A4[0] / 2, A4[1] / 2, zoom=0.23)
            krita.set_brush(PEN, size=4)
            print(run_in(krita, "revising.py", call), flush=True)


if __name__ == "__main__":
    subprocess.run(["cargo", "bench", "--quiet", "--bench", "engine"], check=True)
    time_the_pen(zip_path())
    time_assistants(zip_path())
    time_revising(zip_path())
    for archive in (zip_path(), *map(Path, sys.argv[1:])):
        print(f"Accepts with {archive.name}")
        time_accepts(archive)
        weigh_accepts(archive)
