"""Makes of a drag the stroke that Krita painted, which is not always where the pen went."""

from collections.abc import Callable, Sequence

from ..host.document.canvas import BRUSH_TOOL, Canvas, is_wrapping
from ..host.document.layer import Layer
from ..host.paint.brush import Brush
from ..host.paint.scratchpad import Hand
from ..host.pen.ink_trace import InkTrace
from ..host.pen.pen_watcher import Drag
from ..host.pen.poses import Poses
from ..host.pen.smoothing import current_smoothing
from ..native import HAND, Sample, Stroke
from ..qt import QPointF, QtGui
from .layer_record import LayerRecord
from .steps import DrawnStep

Correction = Callable[[Sequence[Sample]], list[Sample]]


class DragReader:
    def __init__(self) -> None:
        self.hand = Hand(Poses())
        self._trace: InkTrace | None = None
        self._to_image = QtGui.QTransform()
        # What brings a stroke back from another tile of an image that wraps around.
        self._shift = (0.0, 0.0)

    def begin(self, canvas: Canvas, layer: Layer | None) -> None:
        is_snapped = canvas.tool() == BRUSH_TOOL and canvas.snaps_to_assistants()
        self._trace = InkTrace(layer) if is_snapped and layer and layer.is_paint else None
        self._to_image = canvas.image_to_widget().inverted()[0]

    def pass_by(self, at: QPointF) -> None:
        if self._trace is not None:
            self._trace.pass_by(self._to_image.map(at))

    def pen_path(self, drag: Drag, canvas: Canvas) -> Stroke:
        brush, samples = Brush(canvas), drag.samples(canvas.image_to_widget().inverted()[0])
        path = Stroke.of(samples, brush.size(), brush.color(), round(drag.readings[0][2]))
        return path._replace(origin=HAND)

    def step(self, drag: Drag, path: Stroke, canvas: Canvas, record: LayerRecord) -> DrawnStep:
        self.hand = Hand(self.hand.poses, canvas.zoom(), canvas.turn())
        self.hand.poses.add(path.began, drag.readings[-1][2] + 1, drag.poses)
        trace, self._trace = self._trace, None
        smoothing = current_smoothing(self.hand.zoom) if canvas.tool() == BRUSH_TOOL else None
        corrections: list[Correction] = [each for each in (smoothing, trace) if each is not None]
        shift = self._shift_for(path, canvas)

        def painted() -> Stroke:
            stroke = path
            for correct in corrections:
                stroke = stroke.through(correct(list(stroke.samples())))
            return stroke.moved(*shift) if any(shift) else stroke

        return DrawnStep(record, path.moved(*shift) if any(shift) else path, painted, trace)

    def _shift_for(self, path: Stroke, canvas: Canvas) -> tuple[float, float]:
        """A row that runs over the seam stays in one piece, for as far as ghosts can go."""
        if not is_wrapping():
            return 0, 0

        def shift(place: float, last: float, side: int) -> float:
            is_near = last % side == 0 and -side / 4 < place + last < side + side / 4
            return last if is_near else -(place // side) * side

        (x, y), (width, height) = path.middle(), canvas.document.size()
        self._shift = (shift(x, self._shift[0], width), shift(y, self._shift[1], height))
        return self._shift
