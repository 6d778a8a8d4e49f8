import re
from multiprocessing.reduction import ForkingPickler

import numpy as np
import pytest

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import zip_path

# Krita has no numpy, so its numbers go there as Python's own.
ForkingPickler.register(np.float64, lambda number: (float, (float(number),)))
ForkingPickler.register(np.int64, lambda number: (int, (int(number),)))


def assert_log_is_clean(krita):
    faults = re.findall(r"(?i).*(?:assert|traceback|fatal).*(?:\n .*)*\n?.*", krita.log())
    news = [fault for fault in faults if fault not in krita.known_faults]
    krita.known_faults += news
    assert not news, "\n".join(news)


def cases(values, every_krita):
    """The values of one parameter, of which some get the marker `every_krita`."""
    assert all(value in values for value in every_krita)
    return [
        pytest.param(value, marks=pytest.mark.every_krita if value in every_krita else ())
        for value in values
    ]


def pytest_collection_modifyitems(items):
    """The longest test begins first, so that the others run beside it."""
    items.sort(key=lambda item: item.path.name != "test_monkey.py")


@pytest.fixture(scope="session")
def running_krita():
    with RemoteKrita(zip_path(), FEW_FRAMES) as krita:
        yield krita


@pytest.fixture
def own_krita():
    """For a test that leaves the window in another shape: ask for this as well as for `krita`."""
    with RemoteKrita(zip_path(), FEW_FRAMES) as krita:
        yield krita


@pytest.fixture
def krita(request, running_krita):
    """A new document with autocomplete on, and Krita's default brush, 4 px wide and black."""
    is_own = "own_krita" in request.fixturenames
    krita = request.getfixturevalue("own_krita") if is_own else running_krita
    krita.revive()
    krita.reset_settings()
    krita.new_document()
    krita.settle()
    krita.trigger("KritaShape/KisToolBrush")
    krita.set_brush("b) Basic-5 Size Opacity", size=4, color=(0, 0, 0))
    krita.point_away()
    krita.look_at(400, 300)
    yield krita
    krita.close_documents()
    krita.settle()
    assert_log_is_clean(krita)
