"""Tells the engine of Krita's drawing assistants.

Reading them takes a moment in which the pen must wait. So they are read only where there may be
any, and only after something that can have changed them.
"""

from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from ..history.document_record import DocumentRecord
from ..history.layer_record import LayerRecord
from ..history.recorder import Recorder
from ..host.document import assistants
from ..native import AssistantKind, Guide
from ..pen.state import PenState

_MOST = 64  # that the engine takes
_KINDS = {
    "vanishing point": AssistantKind.POINT,
    "perspective": AssistantKind.GRID,
    **dict.fromkeys(("ruler", "infinite ruler", "parallel ruler"), AssistantKind.RULER),
    **dict.fromkeys(("ellipse", "concentric ellipse"), AssistantKind.ELLIPSE),
}


def guides_of(assistant: assistants.Assistant) -> list[Guide]:
    kind, handles = assistant
    if kind == "two point":
        return [Guide(AssistantKind.POINT, [point]) for point in handles[:2]]
    return [Guide(_KINDS[kind], handles[:4])] if kind in _KINDS else []


@dataclass
class _Known:
    may_have_some: bool
    guides: list[Guide] = field(default_factory=list)
    # The names of Krita's undo steps that change them, in the artist's language.
    step_names: set[str] = field(default_factory=set)
    # When they were read: whether Krita showed them, and how many such steps were in force.
    stamp: object = None
    # How many steps were in force at the last look.
    done: int = 0


class AssistantFollower:
    def __init__(self, recorder: Recorder, pen: PenState) -> None:
        self._recorder, self._pen = recorder, pen
        self._known: WeakKeyDictionary[DocumentRecord, _Known] = WeakKeyDictionary()
        self._told: tuple[LayerRecord | None, list[Guide]] = (None, [])
        recorder.looked.connect(self._look)

    def _look(self) -> None:
        recorder, canvas = self._recorder, self._recorder.canvas
        if not (canvas and canvas.is_open() and recorder.document and recorder.stack):
            return
        if recorder.document not in self._known:
            has_steps = bool(recorder.stack.read()[0])
            self._known[recorder.document] = _Known(
                has_steps or assistants.file_has_some(canvas.document)
            )
        known, is_editing = self._known[recorder.document], canvas.tool() == assistants.TOOL
        if not (known.may_have_some or is_editing):
            return
        steps, done = recorder.stack.read()
        if is_editing:
            known.step_names.update(steps[known.done : done] if known.may_have_some else ())
            known.may_have_some, known.stamp = True, None
        elif recorder.is_settled() and canvas.document.is_idle():
            stamp = assistants.are_shown(), sum(it in known.step_names for it in steps[:done])
            if stamp != known.stamp:
                with self._pen.busy():
                    found = assistants.read_assistants(canvas.document)
                known.guides = [guide for each in found for guide in guides_of(each)][:_MOST]
                known.stamp = stamp
        known.done = done
        self._tell(recorder.record, known.guides)

    def _tell(self, record: LayerRecord | None, guides: list[Guide]) -> None:
        if record is not None and (record is not self._told[0] or guides != self._told[1]):
            record.worker.do(record.engine.set_assistants, guides)
            if record is self._told[0] or guides:
                record.outdate()
            self._told = (record, guides)
