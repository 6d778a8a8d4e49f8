"""Names the form of the ghosts, and lets the artist choose another or drag a plane."""

from ..language import tr
from ..native import ChangeKind, Form
from ..pen.state import Gesture, Mode
from ..shared.ghosts import FORM_NAMES
from ..shared.services import Services
from ..ui.controls import Choice
from .plane_tool import PlaneTool

_PROMPT = tr("Drag the four corners onto your wall or floor. Esc puts them away.")
# The others come only from the artist's strokes, and are listed while they are on show.
_OFFERED = (Form.FLAT, Form.AROUND, Form.ALONG, Form.PERSPECTIVE)
_PLANE = tr("Drag a plane…")


class PlaneGesture:
    def __init__(self, services: Services) -> None:
        self._pen, self._ghosts, self._tool = services.pen, services.ghosts, PlaneTool()
        self.gesture = Gesture(
            self._tool, (lambda: services.notices.text() or _PROMPT,), lambda _: None
        )
        self._tool.moved.connect(self._ghosts.set_plane)
        self._pen.switched.connect(self._show_corners)
        self._ghosts.accepted.connect(self._end)
        self._ghosts.released.connect(self._end)

    def _show_corners(self, mode: Mode) -> None:
        """Of their plane, or of their shape, or else of the box around them."""
        if mode != Mode.GESTURE or self._pen.gesture is not self.gesture:
            return
        known = list(self._ghosts.state.corners)
        corners = list(zip(known[::2], known[1::2], strict=True))
        if not any(known) and self._ghosts.strokes:
            lefts, tops, rights, bottoms = zip(
                *(stroke.bounds() for stroke in self._ghosts.strokes), strict=True
            )
            left, top, right, bottom = min(lefts), min(tops), max(rights), max(bottoms)
            corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
        self._tool.show_corners(corners)
        if any(known) and self._ghosts.state.form != Form.PERSPECTIVE:
            self._ghosts.set_plane(corners)

    def _end(self) -> None:
        if self._pen.gesture is self.gesture:
            self._pen.end(Mode.GESTURE)


class FormChoice(Choice):
    def __init__(self, services: Services, plane: Gesture) -> None:
        super().__init__("form", tr("How the strokes lie on the shape"))
        self._services, self._plane = services, plane
        self._listed: list[Form] = []
        self.activated.connect(self._choose)

    def refresh(self) -> None:
        ghosts = self._services.ghosts
        shown = Form(ghosts.state.form)
        if (forms := sorted({*_OFFERED, shown})) != self._listed:
            self._listed = forms
            self.clear()
            self.addItems([*(FORM_NAMES[form] for form in forms), _PLANE])
        if not (self.view() and self.view().isVisible()):
            self.setCurrentIndex(forms.index(shown))
        self.setEnabled(ghosts.has_area())

    def _choose(self, number: int) -> None:
        ghosts, pen = self._services.ghosts, self._services.pen
        form = self._listed[number] if number < len(self._listed) else None
        has_corners = any(ghosts.state.corners) or ghosts.last_applied(ChangeKind.PLANE)
        if form is not None and (form != Form.PERSPECTIVE or has_corners):
            ghosts.set_form(form)
        elif pen.gesture is not self._plane:
            pen.toggle_gesture(self._plane)
