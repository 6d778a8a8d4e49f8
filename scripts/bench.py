"""Prints the engine's timings, and those of Krita and the docker on the same machine."""

import subprocess
from typing import Any

from harness import RemoteKrita

from .dist import ROOT, zip_path

A4 = (2480, 3508)


def run_in(krita: RemoteKrita, call: str) -> Any:
    return krita.evaluate(f"{(ROOT / 'benches/in_krita.py').read_text()}\nresult = {call}")


def in_krita() -> None:
    with RemoteKrita(zip_path()) as krita:
        krita.new_document()
        krita.look_at(400, 300)
        krita.hover(10, 10)
        krita.set_brush("b) Basic-5 Size Opacity", size=4)
        print(*run_in(krita, "on_a_small_canvas()"), sep="\n")
        krita.new_document(*A4, resolution=300.0)
        krita.look_at(A4[0] / 2, A4[1] / 2, zoom=0.23)
        krita.hover(10, 10)
        print(run_in(krita, "spreading()"))


if __name__ == "__main__":
    subprocess.run(["cargo", "bench", "--quiet", "--bench", "engine"], check=True)
    in_krita()
