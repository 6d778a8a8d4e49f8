"""Takes the pen to spread a texture, and sends the ghosts the artist's gestures and adjustments."""

import math
from collections.abc import Callable, Sequence

from ..host.application import undo_keys
from ..language import tr
from ..native import (
    Adjustment,
    Change,
    ChangeKind,
    Dab,
    Form,
    Marking,
    Reference,
    Stroke,
    Target,
    TargetKind,
)
from ..pen.state import Mode
from ..pen.tool import Tool
from ..pen.with_handle import WithHandle
from ..qt import QtGui
from ..qt.event_loop import call_soon
from ..shared.ghost_style import GhostStyle
from ..shared.services import Services
from .form_choice import PlaneGesture
from .key_hold import KeyHold
from .texture_choice import NO_TEXTURE, TextureChoice
from .textures import Texture
from .tool import SpreadTool

_PROMPT = tr("Brush over an area, draw a lasso, or tap inside a shape or on a line")
_OLDER = tr("Repeating earlier strokes, not your last. Brush, lasso or tap, or press Another.")
_ON_GREYS = tr("You are on the greys. Go back to your ink layer to spread.")
_NO_LAYER = tr("Choose a paint layer or a vector layer to spread on.")


class SpreadController:
    def __init__(
        self,
        services: Services,
        photo: Callable[[], Reference | None],
        handle: Tool,
        undo_handle: Callable[[], bool],
    ) -> None:
        """`photo` gives the picture whose tone and flow the texture may follow.

        While the pen spreads, the `handle` is on the canvas too. `undo_handle` takes back a drag
        of that, and returns whether it was the last gesture.
        """
        self._services, self._photo = services, photo
        self._ghosts, self._recorder = services.ghosts, services.recorder
        self.choice = TextureChoice(services)
        self.tool = SpreadTool(self._recorder.watcher, services.settings)
        self._with_handle = WithHandle(self.tool, handle)
        self._undo_handle = undo_handle
        self.plane = PlaneGesture(services)
        self._hold = KeyHold(self._recorder.watcher, self.tool, self._give_pen_back)

        self.tool.pointed.connect(self._point)
        self._recorder.watcher.claimed_keys = self._claimed_keys
        self._recorder.watcher.claimed_key_pressed.connect(self.undo)
        self._recorder.looked.connect(self._find_texture)
        self._ghosts.changed.connect(self._show_rows)
        self._ghosts.released.connect(self._end)
        self._ghosts.resumed.connect(self._follow_need)
        self._ghosts.accepted.connect(self._take_accepted)
        self._ghosts.refused.connect(self._take_back)
        self._ghosts.outdated.connect(self._follow_photo)
        services.settings.watch("spread_follows_photo", self._follow_photo)

    def is_on(self) -> bool:
        """Whether the pen spreads, in place of Krita's tool."""
        return self._services.pen.is_on(Mode.SPREAD)

    def can_adjust(self) -> bool:
        return self.is_on() or self._ghosts.has_area()

    def can_lengthen(self) -> bool:
        return self.can_adjust() and bool(self._ghosts.state.has_length)

    def source(self) -> Sequence[Stroke]:
        """The strokes to point out as those that are being repeated."""
        texture = self._texture() if self.can_adjust() else None
        return texture.drawn if texture and texture.record is self._recorder.record else ()

    def status(self) -> str:
        if not self.is_on():
            return ""
        return _OLDER if self.choice.is_older and self.choice.is_settled() else _PROMPT

    def toggle(self) -> None:
        if self._hold.is_bouncing() and self.is_on():
            return
        if self.is_on():
            self._give_pen_back()
        elif self._ghosts.home:
            self._services.notices.tell(_ON_GREYS)
        elif self._can_steer():
            if not self._has_own_ghosts():
                self._ghosts.begin_spread()
            self._services.pen.end(Mode.GESTURE)
            self._services.pen.begin(Mode.SPREAD, self._with_handle)
            self._hold.begin()
            self._find_texture()

    def begin(self) -> None:
        if not (self.is_on() or self._ghosts.home):
            self.toggle()

    def cover_page(self) -> None:
        self.begin()
        if self.is_on() and (options := self._recorder.options()):
            right, bottom = options.width, options.height
            corners = [Dab(0, 0), Dab(right, 0), Dab(right, bottom), Dab(0, bottom)]
            self._ghosts.cover(Target(TargetKind.LASSO, corners))

    def choose(self, texture: Texture) -> None:
        """Lays the ghosts anew in another texture, or takes the pen to spread it."""
        if self._can_steer():
            self.choice.choose(texture)
            if self.is_on() or self._has_own_ghosts():
                self._send_texture(self.choice.scale)
            else:
                self.toggle()

    def choose_marked(self, source: Marking) -> None:
        if self._can_steer():
            self.choice.find_marked(source, self.choose)

    def run_along(self, path: Marking) -> None:
        """A short path is a tap near a line."""
        dabs = [Dab(*point) for point in path.points]
        is_tap = all(math.dist(point, path.points[0]) < path.width / 2 for point in path.points)
        self.begin()
        if self.is_on():
            self._ghosts.cover(Target(TargetKind.ALONG, dabs[:1] if is_tap else dabs))

    def step_back(self) -> bool:
        """Takes an earlier texture, if the pen spreads and has no area yet. Returns whether so."""

        def send() -> None:
            if self.is_on():
                self._send_texture(self.choice.scale)

        is_due = self.is_on() and not self._ghosts.has_area()
        if is_due and not self._ghosts.awaits_texture:
            self.choice.step_back(send)
        return is_due

    def adjust(self, change: Callable[[Adjustment], Adjustment]) -> None:
        if self._can_steer():
            self._ghosts.adjust(change)

    def rescale(self, scale: float) -> None:
        if self._can_steer():
            self.choice.rescale(scale)
            self._ghosts.rescale(scale)

    def comb(self, path: Marking) -> None:
        if self._ghosts.has_area() and self._can_steer():
            self._ghosts.comb(path)

    def cross(self) -> None:
        if self._can_steer():
            self._ghosts.cross()

    def undo(self) -> None:
        """Takes back the last gesture."""
        if not (self.tool.is_down() or self._services.pen.is_busy or self._undo_handle()):
            self._ghosts.undo()

    def _show_rows(self) -> None:
        """Ghosts that follow a form or a tone have no rows for a sweep to turn."""
        state = self._ghosts.state
        is_free = state.form == Form.FLAT and not self._ghosts.shade.has_source()
        width = state.row_width if is_free else 0
        self.tool.set_rows(width, state.angle if state.has_length else None)

    def _has_own_ghosts(self) -> bool:
        return self._ghosts.is_steered and self._ghosts.has_area()

    def _texture(self) -> Texture | None:
        """Of the ghosts, unless they have their own from a guess."""
        change = self._ghosts.last_applied(ChangeKind.TEXTURE)
        return change.texture if change and isinstance(change.texture, Texture) else None

    def _can_steer(self) -> bool:
        """Has the recorder look for a layer to put ghosts on, even with autocomplete off."""
        if self._services.pen.is_busy or self._recorder.watcher.is_down:
            return False
        self._recorder.set_needed(self, True)
        if self._recorder.record is None:
            self._refuse(_NO_LAYER)
        return self._recorder.record is not None

    def _find_texture(self) -> None:
        if not self._ghosts.awaits_texture or self._services.engine_worker.is_asking:
            return
        if self.choice.is_settled():
            self._send_texture(self.choice.scale)
        elif self._recorder.is_settled():
            self.choice.settle(self._find_texture)

    def _send_texture(self, scale: float) -> None:
        """Strokes from elsewhere are still made with the artist's brush."""
        if self.choice.texture is None:
            self._refuse(NO_TEXTURE)
            return
        photo = self._photo() if self._services.settings.current.spread_follows_photo else None
        change = Change(ChangeKind.TEXTURE, photo, texture=self.choice.texture, size=scale)
        brush = None if self.choice.is_from_here() else self._services.brush.last
        self._ghosts.retexture(change, brush or GhostStyle())

    def _follow_photo(self) -> None:
        if self._texture() and self.can_adjust():
            self._send_texture(self._ghosts.scale())

    def _take_back(self, kind: ChangeKind) -> None:
        if kind == ChangeKind.TEXTURE and not self._ghosts.has_area():
            self._give_pen_back()
        elif kind in (ChangeKind.TEXTURE, ChangeKind.SCALE):
            self.choice.texture = self._texture() or self.choice.texture
            self.choice.rescale(self._ghosts.scale())

    def _refuse(self, notice: str) -> None:
        self._ghosts.release()
        self._recorder.set_needed(self, False)
        self._ghosts.outdated.emit()
        self._services.notices.tell(notice)

    def _give_pen_back(self) -> None:
        if self.is_on():
            self._services.pen.end(Mode.SPREAD)
            if not self._ghosts.has_area():
                self._ghosts.release()
                self._ghosts.outdated.emit()

    def _end(self) -> None:
        self._services.pen.end(Mode.SPREAD)
        self._follow_need()

    def _follow_need(self) -> None:
        call_soon(lambda: self._recorder.set_needed(self, self._ghosts.is_steered))

    def _claimed_keys(self) -> Sequence[QtGui.QKeySequence]:
        """While the pen spreads, Krita's undo key takes back a gesture, and no paint."""
        return undo_keys() if self.is_on() and self._ghosts.has_area() else ()

    def _point(self, target: Target) -> None:
        # The tool also ends a path that was cut short.
        if self._ghosts.is_steered and (self.is_on() or self._ghosts.is_sweeping()):
            self._ghosts.cover(target)

    def _take_accepted(self) -> None:
        if not self._texture():
            self.choice.note_latest()
        if not self._ghosts.are_shown():
            self._services.pen.end(Mode.SPREAD)
