"""The licence notices of the crates that are linked into a library."""

import json
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

_NOTICE = re.compile(r"(?i)(un)?licen[cs]e|copying|copyright|notice")
_HEAD = """Reprise's engine contains the following work of others.

The Rust standard library, by the Rust Project Developers (MIT OR Apache-2.0). On Windows, also
LLVM's libunwind (Apache-2.0 WITH LLVM-exception) and the start-up code of mingw-w64 (ZPL-2.1)."""
_RULE = f"\n\n{'-' * 79}\n\n"


def _cargo(root: Path, *arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--quiet"]
    return subprocess.check_output(command, cwd=root, encoding="utf-8")


def notices(root: Path, targets: Iterable[str], features: Sequence[str]) -> str:
    """`features` are Cargo's arguments. Crates with the same text share it."""
    tree = ["tree", "--edges", "normal,no-proc-macro", "--prefix", "none", *features]
    lines = _cargo(root, *tree, *(f"--target={each}" for each in targets)).splitlines()
    linked = {tuple(line.split()[:2]) for line in lines}
    crates, texts = [], defaultdict(list)
    for crate in json.loads(_cargo(root, "metadata", "--format-version", "1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            name, authors = f"{crate['name']} {crate['version']}", ", ".join(crate["authors"])
            crates.append(f"{name} ({crate['license']}) {authors or crate['repository']}")
            for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
                if _NOTICE.match(file.name) and file.is_file():
                    texts[file.read_text("utf-8", "replace").strip()].append(name)
    parts = (f"{', '.join(names)}\n\n{text}" for text, names in texts.items())
    return _RULE.join([_HEAD, "\n".join(crates), *parts]) + "\n"
