"""Gives the ghosts the brush's size or colour when the artist changes it."""

from ..history.recorder import Recorder
from ..host.brush import Brush
from ..pen.state import PenState
from .ghosts import Ghosts, GhostStyle


class BrushFollower:
    """Such a change holds until the artist's next stroke, which the ghosts then copy as it is."""

    def __init__(self, recorder: Recorder, pen: PenState, ghosts: Ghosts) -> None:
        self._recorder, self._pen, self._ghosts = recorder, pen, ghosts
        # The brush as it was last seen.
        self.last: GhostStyle | None = None
        recorder.looked.connect(self._look)
        recorder.stroked.connect(self.forget)
        recorder.moved.connect(self.forget)

    def current(self) -> GhostStyle | None:
        """An eraser has a size of its own, which is none of the ghosts' business."""
        canvas = self._recorder.canvas
        brush = Brush(canvas.view) if canvas and canvas.is_open() else None
        return GhostStyle(brush.size(), brush.color()) if brush and not brush.is_eraser() else None

    def forget(self) -> None:
        self._ghosts.style, self.last = GhostStyle(), self.current()

    def _look(self) -> None:
        if self._recorder.watcher.is_down or (now := self.current()) is None:
            return
        before, self.last = self.last or now, now
        gesture = self._pen.gesture
        if now != before and not (gesture and gesture.needs_brush):
            size = now.size if now.size != before.size else None
            self._ghosts.restyle(GhostStyle(size, now.color if now.color != before.color else None))
