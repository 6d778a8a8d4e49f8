import pytest

from reprise.native import Library
from scripts.dist import library_path


@pytest.fixture
def library():
    return Library(library_path())
