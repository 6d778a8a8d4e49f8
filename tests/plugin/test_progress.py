import queue
from unittest import mock

import pytest

from reprise.host.refusal import Refusal
from reprise.native import Cancelled, Picture, Pixels, Sketch, Task
from reprise.qt import QtWidgets
from reprise.ui.progress import wait_for


def test_cancel_stops_the_work_itself(library, monkeypatch):
    task, ends = Task(library), queue.SimpleQueue()
    picture = Picture(library, Pixels(bytes(range(249)) * 4000, 498, 500))

    def trace():
        try:
            while True:
                Sketch.trace(picture, 96, 1, True, task)
        except Cancelled as error:
            ends.put(error)

    cancelled_dialog = mock.Mock(wasCanceled=lambda: True)
    monkeypatch.setattr(QtWidgets, "QProgressDialog", lambda *_: cancelled_dialog)
    with pytest.raises(Refusal, match="Cancelled"):
        wait_for(trace, "Tracing", task)
    assert isinstance(ends.get(timeout=30), Cancelled)
