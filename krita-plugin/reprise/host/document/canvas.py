"""The view that the artist is drawing in: its widget, its tool, and its mapping to the image."""

import math
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from krita import Krita, View

from ...qt import QPointF, QtCore, QtGui, QtWidgets, chain, class_name, is_alive
from ...qt.event_loop import call_later, callbacks_held, run_timers
from ..application import is_checked
from ..ownership import owned
from .document import Document
from .layer import POINTS_PER_INCH, Layer

BRUSH_TOOL = "KritaShape/KisToolBrush"
# The freehand brush does not work on vector layers; these do.
VECTOR_TOOLS = ("KisToolPencil", "KarbonCalligraphyTool")

_LOOKS, _LOOK_MS = 100, 15  # for Krita's turn to an added layer
_WIDGET_CLASSES = ("KisOpenGLCanvas2", "KisQPainterCanvas")


def is_wrapping() -> bool:
    return is_checked("wrap_around_mode")


class Canvas:
    def __init__(self, view: View, widget: QtWidgets.QWidget, window: QtWidgets.QWidget) -> None:
        self._view = view
        self.widget = widget
        self.document = Document(view.document())
        self.is_turning = False
        # Krita's main window. A detached canvas lies in another.
        self.window = window
        self._snapping: QtWidgets.QCheckBox | None = None
        self._tools: list[QtWidgets.QAbstractButton] = []
        scroller = widget.parentWidget()
        while not isinstance(scroller, QtWidgets.QAbstractScrollArea):
            scroller = scroller.parentWidget()
        self.scroll_bars = (scroller.horizontalScrollBar(), scroller.verticalScrollBar())

    @classmethod
    def active(cls, known: "Canvas | None" = None) -> "Canvas | None":
        """The active canvas, which is `known` for as long as that stays true."""
        window = Krita.instance().activeWindow()
        view = window.activeView() if window else None
        if view is None or not owned(window.views()):
            return None
        if known and known.is_open() and known._view == view:
            return known
        page = window.qwindow().findChild(QtWidgets.QMdiArea).currentSubWindow()
        for widget in page.findChildren(QtWidgets.QWidget) if page else ():
            if class_name(widget) in _WIDGET_CLASSES and view.visible():
                return cls(view, widget, window.qwindow())
        return None

    def is_open(self) -> bool:
        return is_alive(self.widget) and self.widget.isVisible()

    def layer(self) -> Layer | None:
        with callbacks_held():
            node = self.document._handle.activeNode()
        return Layer(self.document, node) if node else None

    def activate(self, layer: Layer) -> bool:
        """Makes a layer the current one. Returns whether it is."""
        self.document._handle.setActiveNode(layer._node)
        run_timers()
        return self.is_current(layer)

    def stay_on(self, layer: Layer, added: Layer, looks: int = _LOOKS) -> None:
        """Turns back once Krita has turned to an added layer, which it does from its main loop."""
        self.is_turning = looks > 0 and self.is_open()
        if self.is_turning and self.is_current(added):
            self.activate(layer)
            self.is_turning = False
        elif self.is_turning:
            call_later(_LOOK_MS, lambda: self.stay_on(layer, added, looks - 1))

    def is_current(self, layer: Layer) -> bool:
        current = self.layer()
        return current is not None and current.key == layer.key

    def tool(self) -> str:
        """The id of the checked button in the toolbox."""
        if not (self._tools and is_alive(self._tools[0])):
            # Other plugins move the toolbox out of its docker.
            buttons = self.window.findChildren(QtWidgets.QToolButton)
            self._tools = [button for button in buttons if class_name(button) == "KoToolBoxButton"]
        return next((button.objectName() for button in self._tools if button.isChecked()), "")

    def snaps_to_assistants(self) -> bool:
        """The brush tool must be current. Its tick has no name, but an action flips it."""
        if not is_alive(self._snapping):
            action = Krita.instance().action("toggle_assistant")
            ticks = {
                tick: tick.isChecked() for tick in self.window.findChildren(QtWidgets.QCheckBox)
            }
            action.trigger()
            flipped = (tick for tick, was_ticked in ticks.items() if tick.isChecked() != was_ticked)
            self._snapping = next(flipped, None) or QtWidgets.QCheckBox()
            action.trigger()
        return self._snapping is not None and self._snapping.isChecked()

    @contextmanager
    def without_snapping(self) -> Iterator[None]:
        """An assistant holds a stroke back until it has a direction. Needs the brush tool."""
        with ExitStack() as undo:
            if self.snaps_to_assistants():
                action = Krita.instance().action("toggle_assistant")
                action.trigger()
                undo.callback(action.trigger)
            yield

    def zoom(self) -> float:
        return math.sqrt(abs(self.image_to_widget().determinant()))

    def turn(self) -> QtGui.QTransform:
        """The view's rotation and mirror alone."""
        view = self.image_to_widget()
        rows = ((view.m11(), view.m12()), (view.m21(), view.m22()))
        m11, m12, m21, m22 = (it / math.hypot(*row) for row in rows for it in row)
        return QtGui.QTransform(m11, m12, m21, m22, 0, 0)

    def tile_to_widget(self, at: QPointF) -> QtGui.QTransform:
        """As `image_to_widget`; but where the image wraps around, for the tile at a place."""
        view, (width, height) = self.image_to_widget(), self.document.size()
        if not is_wrapping():
            return view
        point = view.inverted()[0].map(at)
        return view.translate(point.x() // width * width, point.y() // height * height)

    @contextmanager
    def using_tool(self, tool: str) -> Iterator[None]:
        before = self.tool()
        if before != tool:
            self._choose(tool)
        try:
            yield
        finally:
            if before != tool:
                self._choose(before)

    def image_to_widget(self) -> QtGui.QTransform:
        """Maps image pixels to the widget's coordinates, through zoom, pan, rotation and mirror."""
        if hasattr(self._view, "flakeToImageTransform"):
            image_to_flake, _ = self._view.flakeToImageTransform().inverted()
            return chain(image_to_flake, self._view.flakeToCanvasTransform())

        # Before Krita 5.2: the scroll bars give the corner of the turned image's bounding box.
        canvas, document = self._view.canvas(), self.document._handle
        zoom = canvas.zoomLevel() * POINTS_PER_INCH
        mirror = -1 if canvas.mirror() else 1
        turned = QtGui.QTransform().rotate(canvas.rotation())
        turned.scale(mirror * zoom / document.xRes(), zoom / document.yRes())
        corner = turned.mapRect(QtCore.QRectF(document.bounds())).topLeft()
        shift = -corner - QPointF(*(bar.value() for bar in self.scroll_bars))
        return chain(turned, QtGui.QTransform.fromTranslate(shift.x(), shift.y()))

    def _choose(self, tool: str) -> None:
        for button in self._tools:
            if button.objectName() == tool:
                button.click()
