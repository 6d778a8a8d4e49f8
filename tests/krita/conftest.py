import re

import pytest

from scripts.dist import zip_path
from studio import Studio


def assert_log_is_clean(studio):
    faults = re.findall(r"(?i).*(?:assert|traceback|fatal).*(?:\n .*)*\n?.*", studio.log())
    news = [fault for fault in faults if fault not in studio.known_faults]
    studio.known_faults += news
    assert not news, "\n".join(news)


@pytest.fixture(scope="session")
def running_krita():
    with Studio(zip_path()) as studio:
        yield studio


@pytest.fixture
def krita(running_krita):
    """A new document with autocomplete on, and Krita's default brush, 4 px wide and black."""
    studio = running_krita
    studio.revive()
    studio.reset_settings()
    studio.new_document()
    studio.settle()
    studio.trigger("KritaShape/KisToolBrush")
    studio.set_brush("b) Basic-5 Size Opacity", size=4, color=(0, 0, 0))
    studio.point_away()
    studio.look_at(400, 300)
    yield studio
    studio.close_documents()
    studio.settle()
    assert_log_is_clean(studio)
