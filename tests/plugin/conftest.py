import pytest

from reprise.native import Library
from scripts.dist import LIBRARY


@pytest.fixture
def library():
    return Library(LIBRARY)
