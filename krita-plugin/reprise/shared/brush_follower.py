"""Gives the ghosts the brush's size or colour when the artist changes it."""

from ..history.recorder import Recorder
from ..host.paint.brush import Brush
from ..pen.state import PenState
from .ghost_style import GhostStyle
from .ghosts import Ghosts


class BrushFollower:
    """Such a change holds until the artist's next stroke, which the ghosts then copy as it is."""

    def __init__(self, recorder: Recorder, pen: PenState, ghosts: Ghosts) -> None:
        self._recorder, self._pen, self._ghosts = recorder, pen, ghosts
        # The brush as it was last seen.
        self.last: GhostStyle | None = None
        # Whether it is being set up for a gesture, and so leaves the ghosts alone.
        self._is_for_gesture = False
        pen.switched.connect(self._follow_gesture)
        recorder.looked.connect(self._look)
        recorder.stroked.connect(self.forget)
        recorder.moved.connect(self.forget)

    def current(self) -> GhostStyle | None:
        """An eraser has a size of its own, which is none of the ghosts' business."""
        canvas = self._recorder.canvas
        brush = Brush(canvas) if canvas and canvas.is_open() else None
        return GhostStyle(brush.size(), brush.color()) if brush and not brush.is_eraser() else None

    def forget(self) -> None:
        self._ghosts.style, self.last = GhostStyle(), self.current()

    def _look(self) -> None:
        if not self._recorder.watcher.is_down:
            self._take_change()

    def _follow_gesture(self) -> None:
        """A change since the last look was made before this switch, and must be taken as such."""
        gesture = self._pen.gesture
        needs_brush = gesture is not None and gesture.needs_brush
        if needs_brush != self._is_for_gesture:
            self._take_change()
            self._is_for_gesture = needs_brush

    def _take_change(self) -> None:
        if (now := self.current()) is None:
            return
        before, self.last = self.last or now, now
        if now != before and not (self._is_for_gesture or self._ghosts.home):
            size = now.size if now.size != before.size else None
            color = now.color if now.color != before.color else None
            self._ghosts.follow_brush(GhostStyle(size, color))
