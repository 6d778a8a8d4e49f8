"""Gives the ghosts the sources of tone that the artist has chosen."""

import math
from collections.abc import Callable
from typing import Any

from ..host.document.layer import Layer
from ..host.document.layer_tree import find_layer
from ..language import tr
from ..native import PlainInk, Shade
from ..pen.state import Mode
from ..qt import QtCore, QtGui
from ..shared.ghost_style import GhostStyle
from ..shared.services import Services
from .brush_gauge import BrushGauge
from .greys import GreysLayer
from .sun import Sun

_FIRST_LIGHT = math.radians(-45)  # from the upper left, as is usual
# Shaded ghosts are in the tint, made this dark, so that they have their tone and yet are no ink.
_TINT_VALUE = 0.55


class ToneController:
    def __init__(self, services: Services) -> None:
        self._services, self._ghosts = services, services.ghosts
        self._gauge, self._last_light = BrushGauge(services), _FIRST_LIGHT
        self.greys, self.sun = GreysLayer(services), Sun()
        self.shows_plain_ink = False
        # The light before each drag of the sun, with how many gestures the ghosts had then.
        self._earlier_lights: list[tuple[int, float | None]] = []
        # The brush that the artist last had on their greys.
        self._soft_brush: GhostStyle | None = None
        self.sun.taken.connect(self._note_light)
        self._ghosts.released.connect(self._earlier_lights.clear)
        self.greys.changed.connect(lambda: self.change(greys=self.greys.greys))
        self.sun.moved.connect(lambda angle: self.change(light=angle))
        services.recorder.looked.connect(self._look)
        services.changed.connect(self._show_sun)

    @property
    def shade(self) -> Shade:
        return self._ghosts.shade

    def change(self, **values: Any) -> None:
        self._ghosts.set_shade(
            self.shade._replace(**values), steers=values.get("indication", 0) > 0
        )
        self._services.changed.emit()

    def choose_greys(self, layer: Layer | None) -> None:
        self._services.notices.clear()
        self.greys.choose(layer)

    def lend(self, shade: Shade, greys: Layer | None) -> Callable[[], None]:
        """Takes another tone for a while. The result brings the present one back."""
        recorder, before = self._services.recorder, self.shade
        key, document = recorder.greys_key, recorder.canvas and recorder.canvas.document

        def take(shade: Shade, greys: Layer | None) -> None:
            self.greys.choose(greys)
            self._ghosts.shade = shade._replace(greys=self.greys.greys)
            self._services.changed.emit()

        def give_back() -> None:
            is_here = document and recorder.canvas and recorder.canvas.document == document
            take(before, find_layer(document, key) if document and is_here else None)

        take(shade, greys)
        return give_back

    def toggle_light(self) -> None:
        light = self.shade.light
        self._last_light = self._last_light if light is None else light
        self.change(light=self._last_light if light is None else None)

    def undo_light(self) -> bool:
        """Takes back a drag of the sun, if that was the last gesture. Returns whether so."""
        earlier = self._earlier_lights
        if not earlier or earlier[-1][0] != self._ghosts.state.gestures or self.shade.light is None:
            return False
        self.change(light=earlier.pop()[1])
        return True

    def toggle_pen(self) -> None:
        self.change(is_painted=not self.shade.is_painted)

    def toggle_plain_ink(self) -> None:
        self.shows_plain_ink = not self.shows_plain_ink
        self._services.changed.emit()

    def plain_ink(self) -> PlainInk | None:
        """What draws the ghosts, if they are to show their tone."""
        library, is_shaded = self._services.library, self._ghosts.are_shaded()
        widths = self.shade.widths if is_shaded else ()
        if self.shows_plain_ink or not is_shaded:
            return PlainInk(library, widths) if self.shows_plain_ink else None
        tint = QtGui.QColor(self._services.settings.current.tint)
        dark = QtGui.QColor.fromHsvF(tint.hsvHueF(), tint.hsvSaturationF(), _TINT_VALUE)
        return PlainInk(library, widths, (dark.red(), dark.green(), dark.blue()))

    def status(self) -> str:
        if self._is_in_use() and self.greys.fault:
            return self.greys.fault
        if self._ghosts.home:
            return tr(
                "The suggestions follow your greys. Go back to your ink layer and pen to accept."
            )
        if self._has_soft_brush():
            return tr("You still have the brush for your greys. Choose your pen before you accept.")
        is_awaited = self._ghosts.are_awaited() or self.greys.is_reading()
        if self._ghosts.are_shaded() and not (self._ghosts.are_shown() or is_awaited):
            return tr("No ink is needed there: it is white, or dark enough already.")
        return ""

    def prompt(self) -> str:
        """What to do, while the pen spreads and has no area yet."""
        if not self._services.pen.is_on(Mode.SPREAD) or self._ghosts.has_area():
            return ""
        if self._services.recorder.greys_key:
            return tr("Tap a shape to shade it from your greys, or press Whole page")
        if self.shade.light is not None:
            return tr("Tap a shape to light it. Then drag the sun.")
        return tr("Sweep to paint tone: firmly for dark, lightly for light") * self.shade.is_painted

    def _note_light(self) -> None:
        self._earlier_lights.append((self._ghosts.state.gestures, self.shade.light))

    def _has_soft_brush(self) -> bool:
        brush, ghosts = self._services.brush.last, self._ghosts
        size = (brush.size or 0) if brush else 0
        is_same = ghosts.are_shaded() and brush == self._soft_brush
        return is_same and any(2 * each.size < size for each in ghosts.strokes[:1])

    def _is_in_use(self) -> bool:
        return self._ghosts.is_steered

    def _look(self) -> None:
        if self._is_in_use():
            self.greys.follow()
        if self._ghosts.home:
            self._soft_brush = self._services.brush.last
        if self._ghosts.are_shaded() and self._ghosts.are_shown() and not self._has_soft_brush():
            widths = self._gauge.widths(self._ghosts.strokes)
            if widths not in (None, self.shade.widths):
                self.change(widths=widths)

    def _show_sun(self) -> None:
        left, top, right, bottom = self._ghosts.state.shaded
        area = QtCore.QRectF(left, top, right - left, bottom - top)
        self.sun.show_over(area, self.shade.light if self._ghosts.are_shaded() else None)
