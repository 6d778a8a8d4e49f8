"""Builds the library, and writes the zip that Krita's Import Python Plugin accepts.

python -m scripts.dist [TARGET]     for a Rust target; without one, for this machine
"""

import os
import platform
import re
import subprocess
import sys
import zipfile
from pathlib import Path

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


def _system(target: str) -> tuple[str, str, str]:
    return next(system for system in SYSTEMS.values() if system[0].split("-")[1] in target)


def library_path(target: str = HOST) -> Path:
    return ROOT / "target" / target / "release" / _system(target)[2]


def zip_path(target: str = HOST) -> Path:
    manifest = (ROOT / "Cargo.toml").read_text("utf-8")
    version = re.findall(r'^version = "(.+)"', manifest, re.MULTILINE)[0]
    return ROOT / f"dist/reprise-{version}-{_system(target)[1]}-{target.split('-')[0]}.zip"


def build(target: str) -> None:
    # Zig links against an older glibc than this machine's. It is installed beside this Python.
    way = (
        ["zigbuild", "--target", f"{target}.{GLIBC}"]
        if "linux" in target
        else ["build", "--target", target]
    )
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = ["cargo", *way, "--locked", "--release", "--lib", "--no-default-features"]
    subprocess.run(command, cwd=ROOT, env={**os.environ, "PATH": path}, check=True)


def write_zip(target: str) -> None:
    # Here, since those who only ask for a path need no Markdown.
    from .manual import manual

    path, library = zip_path(target), library_path(target)
    path.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        # Folders get entries too: the importer finds the module by its own.
        for source in sorted(PLUGIN.rglob("*")):
            name = source.relative_to(PLUGIN)
            if not any(part.startswith((".", "__pycache__")) for part in name.parts):
                archive.write(source, name)
        archive.write(library, f"reprise/native/{library.name}")
        archive.write(ROOT / "LICENSE", "reprise/LICENSE")
        archive.writestr("reprise/manual.html", manual(ROOT / "docs"))


if __name__ == "__main__":
    wanted = sys.argv[1] if len(sys.argv) > 1 else HOST
    build(wanted)
    write_zip(wanted)
    print(zip_path(wanted).relative_to(ROOT))
