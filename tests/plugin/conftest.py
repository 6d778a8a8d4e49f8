import os
from pathlib import Path

import pytest

from reprise.native import Library
from scripts.dist import library_path

# Under Wine, it is that of the zip for all systems.
LIBRARY = Path(os.environ.get("REPRISE_LIBRARY") or library_path())


@pytest.fixture
def library_file():
    return LIBRARY


@pytest.fixture
def library():
    return Library(LIBRARY)
