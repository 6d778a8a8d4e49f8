"""Installs the plugin for this user and opens Krita; with no display, shows it in a screenshot."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from .dist import ROOT, zip_path


def with_plugin_enabled(kritarc: str) -> str:
    """The same settings, line for line, but for the one that enables the plugin."""
    line = "enable_reprise=true\n"
    group = re.search(r"^\[python\]\n(?:(?!\[).*\n?)*", kritarc, re.MULTILINE)
    if group is None:
        return f"{kritarc}\n[python]\n{line}"
    others = re.sub(r"^(\[python\]|enable_reprise=.*)\n?", "", group[0], flags=re.MULTILINE)
    return f"{kritarc[: group.start()]}[python]\n{line}{others}{kritarc[group.end() :]}"


def install(archive: Path, config: Path, data: Path) -> Path:
    """Does what Krita's importer and plugin manager would. Returns the plugin's folder."""
    kritarc = config / "kritarc"
    settings = kritarc.read_text("utf-8", "surrogateescape") if kritarc.exists() else ""
    moved = re.search(r"^ResourceDirectory=(.+)", settings, re.MULTILINE)
    resources = Path(moved[1]) if moved else data / "krita"

    module = resources / "pykrita/reprise"
    if module.exists():
        shutil.rmtree(module)
    with zipfile.ZipFile(archive) as contents:
        for name in contents.namelist():
            contents.extract(
                name, resources / ("actions" if name.endswith(".action") else "pykrita")
            )

    config.mkdir(parents=True, exist_ok=True)
    draft = config / "kritarc.reprise"
    draft.write_text(with_plugin_enabled(settings), "utf-8", "surrogateescape")
    draft.replace(kritarc.resolve())
    return module


def main() -> None:
    config = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    print(f"Installed and enabled in {install(zip_path(), config, data)}", flush=True)

    if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        print("Opening Krita. If it is open already, restart it to load the plugin.", flush=True)
        command = ["krita", "--new-image", "RGBA,U8,1600,1200"]
        environment = {**os.environ, "REPRISE_SHOW_DOCKER": "1"}
    else:
        print("There is no display, so a demonstration runs under Xvfb.", flush=True)
        command = [sys.executable, "-m", "scripts.demo", "dist/screenshot.png"]
        environment = {**os.environ, "PYTHONPATH": str(ROOT / "tests")}
    sys.exit(subprocess.run(command, env=environment, check=False).returncode)


if __name__ == "__main__":
    main()
