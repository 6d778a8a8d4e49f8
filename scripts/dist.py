"""Builds the library, and writes the zip that Krita's Import Python Plugin accepts.

python -m scripts.dist [TARGET]     for a Rust target; without one, for this machine
"""

import os
import platform
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "krita-plugin"
# That of the oldest system on which Krita's AppImage runs.
GLIBC = "2.28"
SYSTEMS = {
    "linux": ("unknown-linux-gnu", "linux", "libreprise.so"),
    "win32": ("pc-windows-msvc", "windows", "reprise.dll"),
    "darwin": ("apple-darwin", "macos", "libreprise.dylib"),
}
MACHINE = {"AMD64": "x86_64", "arm64": "aarch64"}.get(platform.machine(), platform.machine())
HOST = f"{MACHINE}-{SYSTEMS[sys.platform][0]}"


class Edition(NamedTuple):
    # Of its zip's name.
    suffix: str
    has_model: bool

    def features(self) -> list[str]:
        return ["--no-default-features", *(["--features=model"] if self.has_model else [])]

    def has(self, file: str) -> bool:
        """By a path from the project's root."""
        return self.has_model or not file.startswith(_MODEL_FILES)


FULL, PLAIN = Edition("", True), Edition("-plain", False)
# The plain edition lacks these: the learned model, and the network code that fetches it.
_MODEL_FILES = (
    *(f"krita-plugin/reprise/{it}" for it in ("photo/model", "native/model.py", "qt/download.py")),
    "src/guided/model",
)


def _system(target: str) -> tuple[str, str, str]:
    return next(system for system in SYSTEMS.values() if system[0].split("-")[1] in target)


def _name(target: str) -> str:
    return f"{_system(target)[1]}-{target.split('-')[0]}"


def library_path(target: str = HOST, folder: Path = ROOT / "target") -> Path:
    return folder / target / "release" / _system(target)[2]


def zip_path(name: str = "") -> Path:
    """With no `name`, that for this machine."""
    manifest = (ROOT / "Cargo.toml").read_text("utf-8")
    version = re.findall(r'^version = "(.+)"', manifest, re.MULTILINE)[0]
    return ROOT / f"dist/reprise-{version}-{name or _name(HOST)}.zip"


def build(
    target: str, edition: Edition, environment: Mapping[str, str], arguments: Sequence[str] = ()
) -> Path:
    # Zig links for other systems, and against an older glibc. It is installed beside this Python.
    way = "zigbuild" if sys.platform == "linux" else "build"
    exact = f"{target}.{GLIBC}" if "linux" in target else target
    path = os.pathsep.join([str(Path(sys.executable).parent), environment["PATH"]])
    command = ["cargo", way, *arguments, "--target", exact, "--locked", "--release", "--lib"]
    subprocess.run(
        [*command, *edition.features()], cwd=ROOT, env={**environment, "PATH": path}, check=True
    )
    return library_path(target, Path(environment.get("CARGO_TARGET_DIR", ROOT / "target")))


def write_zip(
    path: Path, edition: Edition, libraries: Iterable[Path], targets: Iterable[str] = (HOST,)
) -> None:
    # Here, since those who only ask for a path need none of their packages.
    from .manual import manual
    from .notices import notices
    from .translations import FOLDER, compiled

    path.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        # Folders get entries too: the importer finds the module by its own.
        for source in sorted(PLUGIN.rglob("*")):
            name = source.relative_to(PLUGIN)
            is_litter = any(part.startswith((".", "__pycache__")) for part in name.parts)
            if edition.has(source.relative_to(ROOT).as_posix()) and not is_litter:
                archive.write(source, name)
        for library in libraries:
            archive.write(library, f"reprise/native/{library.name}")
        for language, catalogue in compiled(edition).items():
            archive.writestr(f"reprise/locale/{language}.mo", catalogue)
        archive.write(ROOT / "LICENSE", "reprise/LICENSE")
        archive.writestr("reprise/NOTICES.txt", notices(ROOT, targets, edition.features()))
        archive.writestr("reprise/manual.html", manual(ROOT / "docs", FOLDER, edition.has_model))


if __name__ == "__main__":
    wanted = sys.argv[1] if len(sys.argv) > 1 else HOST
    write_zip(zip_path(_name(wanted)), FULL, [build(wanted, FULL, os.environ)], [wanted])
    print(zip_path(_name(wanted)).relative_to(ROOT))
