"""Builds on Linux the two zips that serve every system: the full edition, and the plain one."""

import os
import shutil
from pathlib import Path

from .dist import FULL, PLAIN, ROOT, Edition, build, write_zip, zip_path

WINDOWS, MACS = "x86_64-pc-windows-gnullvm", "universal2-apple-darwin"
TARGETS = ("x86_64-unknown-linux-gnu", WINDOWS, MACS)
# Those that Cargo knows of.
_REAL_TARGETS = (*TARGETS[:2], "aarch64-apple-darwin", "x86_64-apple-darwin")

FOLDER = ROOT / "target/cross"
# Where rustup cannot add targets, scripts/setup.sh puts a Rust here. It has no Windows library.
_OWN_RUST = FOLDER / "rust/bin"


def all_zip_path(edition: Edition) -> Path:
    return zip_path(f"all{edition.suffix}")


def _build(target: str, edition: Edition) -> Path:
    """The result is a copy, since the next edition takes Cargo's place."""
    environment, arguments = {**os.environ, "CARGO_TARGET_DIR": str(FOLDER)}, []
    if _OWN_RUST.is_dir():
        environment["PATH"] = os.pathsep.join([str(_OWN_RUST), environment["PATH"]])
        if target == WINDOWS:
            environment["RUSTC_BOOTSTRAP"], arguments = "1", ["-Zbuild-std"]
    library = build(target, edition, environment, arguments)
    (folder := FOLDER / f"libraries{edition.suffix}").mkdir(exist_ok=True)
    return Path(shutil.copy(library, folder))


if __name__ == "__main__":
    for each in (FULL, PLAIN):
        libraries = [_build(target, each) for target in TARGETS]
        write_zip(all_zip_path(each), each, libraries, _REAL_TARGETS)
        print(all_zip_path(each).relative_to(ROOT))
