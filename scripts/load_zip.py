"""Loads a zip's library as the plugin would, and asks it for suggestions. It needs no Qt.

python scripts/load_zip.py ZIP...
"""

import subprocess
import sys
import tempfile
import zipfile

_TRIAL = """
from pathlib import Path
from reprise.native import NEEDS_COPY, Engine, Library, Options, Stroke

library = Library(copies=Path("copies").resolve() if NEEDS_COPY else None)
engine = Engine(library)
for x in range(20, 80, 10):
    engine.add([Stroke.of([(x, 20, 1, 0), (x, 60, 1, 50)], 3, (0, 0, 0), began=100 * x)])
count = len(engine.suggest(Options(400, 300)))
assert count, "the engine suggests nothing"
print(f"Reprise {library.version()} gives {count} suggestions")
"""

if __name__ == "__main__":
    for name in sys.argv[1:]:
        with zipfile.ZipFile(name) as archive, tempfile.TemporaryDirectory() as folder:
            archive.extractall(folder)
            # In a process of its own, since Windows cannot delete a loaded library.
            subprocess.run([sys.executable, "-c", _TRIAL], cwd=folder, check=True)
