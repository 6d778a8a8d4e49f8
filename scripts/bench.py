"""Prints the engine's timings, and those of Krita and the docker on the same machine."""

import subprocess

from harness import RemoteKrita

from .dist import ROOT, zip_path


def main() -> None:
    subprocess.run(["cargo", "bench", "--quiet", "--bench", "engine"], check=True)
    with RemoteKrita(zip_path()) as krita:
        krita.new_document()
        krita.look_at(400, 300)
        krita.hover(10, 10)
        krita.set_brush("b) Basic-5 Size Opacity", size=4)
        print(*krita.evaluate((ROOT / "benches/in_krita.py").read_text()), sep="\n")


if __name__ == "__main__":
    main()
