"""Writes the zip that Krita's Import Python Plugin accepts."""

import platform
import re
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "krita-plugin"
LIBRARY = ROOT / "target/release/libreprise.so"


def zip_path() -> Path:
    version = re.findall(r'^version = "(.+)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)[0]
    return ROOT / f"dist/reprise-{version}-{platform.system().lower()}-{platform.machine()}.zip"


def write_zip(path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        # Folders get entries too: the importer finds the module by its own.
        for source in sorted(PLUGIN.rglob("*")):
            name = source.relative_to(PLUGIN)
            if not any(part.startswith((".", "__pycache__")) for part in name.parts):
                archive.write(source, name)
        archive.write(LIBRARY, f"reprise/native/{LIBRARY.name}")
        archive.write(ROOT / "LICENSE", "reprise/LICENSE")


if __name__ == "__main__":
    write_zip(zip_path())
    print(zip_path().relative_to(ROOT))
