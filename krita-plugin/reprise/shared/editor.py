"""Changes the document, with the artist's pen held off meanwhile."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..history.recorder import Recorder
from ..host.document.canvas import Canvas
from ..host.document.layer import Layer
from ..host.paint.painter import Painter
from ..host.refusal import Refusal
from ..language import tr
from ..notices import Notices
from ..pen.state import PenState
from ..qt.event_loop import run_signals

_NO_DOCUMENT = tr("Open a document first.")


class Editor:
    def __init__(self, recorder: Recorder, pen: PenState, notices: Notices) -> None:
        self._recorder, self._pen, self._notices = recorder, pen, notices

    @contextmanager
    def editing(self) -> Iterator[None]:
        """The pen stays busy until Krita has announced the undo steps that were made within."""
        with self._pen.busy():
            yield
            run_signals()

    def attempt(self, excuse: str, work: Callable[[Canvas], str]) -> None:
        """Does `work` and tells the artist what it returns; or else the `excuse` and the cause."""
        recorder = self._recorder
        if self._pen.is_busy or recorder.watcher.is_down:
            return
        try:
            with recorder.needed():
                if recorder.canvas is None or recorder.stack is None:
                    raise Refusal(_NO_DOCUMENT)
                with self.editing():
                    notice = work(recorder.canvas)
        except Exception as error:
            self._notices.explain(excuse, error)
        else:
            self._notices.tell(notice)

    def painter(self, layer: Layer) -> Painter:
        recorder = self._recorder
        if not (recorder.canvas and recorder.stack):
            raise Refusal(_NO_DOCUMENT)
        hand = (tuple(recorder.watcher.held_keys), recorder.drags.hand, recorder.previous_preset())
        return Painter(recorder.canvas, layer, recorder.stack, *hand)
