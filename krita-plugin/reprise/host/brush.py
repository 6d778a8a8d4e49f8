"""The artist's brush: reading it, borrowing it, and giving it back as it was."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TypeAlias

import krita
from krita import Krita, ManagedColor, View

from ..native import Color
from ..qt import QAction
from .layer import SRGB
from .ownership import owned

Preset: TypeAlias = krita.Resource

# Stock presets that put a small hard dab straight on the layer ("build up", not "wash").
PLAIN_PRESETS = ("d) Ink-1 Precision", "u) Pixel Art")

_FINE = (1.0, 5.0)  # pixels
_SMOOTHING = "LineSmoothingType"
_BASIC_SMOOTHING, _STABILIZER = "1", "3"
_SIZE_TOLERANCE = 0.005  # pixels: Krita shows two decimals


class Brush:
    def __init__(self, view: View) -> None:
        self._view = view

    def is_eraser(self) -> bool:
        erasing = Krita.instance().action("erase_action").isChecked()
        return bool(erasing or self._view.currentBlendingMode() == "erase")

    def size(self) -> float:
        return max(float(self._view.brushSize()), _SIZE_TOLERANCE)

    def color(self) -> Color:
        color = self._view.foregroundColor()
        color.setColorSpace(*SRGB)
        blue, green, red, _ = (round(255 * channel) for channel in color.components())
        return red, green, blue

    def set_style(self, size: float, color: Color) -> None:
        """Touches only what differs, so that an unchanged preset is not marked as edited."""
        if abs(size - self.size()) > _SIZE_TOLERANCE:
            self._view.setBrushSize(size)
        if color != self.color():
            managed = ManagedColor(*SRGB)
            managed.setComponents([channel / 255 for channel in (*reversed(color), 255)])
            self._view.setForeGroundColor(managed)

    @contextmanager
    def borrowed(self) -> Iterator[None]:
        """Allows `set_style`. Mirror painting, which would copy our strokes, is off meanwhile."""
        size, color, exact = self.size(), self.color(), self._view.foregroundColor()
        with ExitStack() as undo:
            undo.callback(self._view.setForeGroundColor, exact)
            undo.callback(self.set_style, size, color)
            for mirror in mirrors_in_use():
                mirror.trigger()
                undo.callback(mirror.trigger)
            yield

    @contextmanager
    def plain(self, previous: Preset | None) -> Iterator[bool]:
        """Switches to a plain preset of a fine size, and yields whether there is one.

        `previous` is the preset that Krita's "switch to previous preset" leads to, and still will.
        """
        view, presets = self._view, Krita.instance().resources("preset")
        owned(presets.values())
        plain = next((presets[name] for name in PLAIN_PRESETS if name in presets), None)
        own = view.currentBrushPreset()
        if plain is None or plain.name() == own.name():
            with self._fine():
                yield plain is not None
            return
        with self._tweaks_kept(own):
            view.setCurrentBrushPreset(plain)
            try:
                with self._fine():
                    yield True
            finally:
                if previous is not None:
                    view.setCurrentBrushPreset(previous)
                view.setCurrentBrushPreset(own)

    @contextmanager
    def _fine(self) -> Iterator[None]:
        """A broad dab would reach beyond the strokes, and need a long move to be made at all."""
        size = self.size()
        self.set_style(min(max(size, _FINE[0]), _FINE[1]), self.color())
        try:
            yield
        finally:
            self.set_style(size, self.color())

    @contextmanager
    def _tweaks_kept(self, own: Preset) -> Iterator[None]:
        """Krita reloads a preset that it returns to, unless it is set to save tweaks."""
        view = self._view
        settings = [
            (view.brushSize, view.setBrushSize),
            (view.paintingOpacity, view.setPaintingOpacity),
            (view.paintingFlow, view.setPaintingFlow),
            (view.currentBlendingMode, view.setCurrentBlendingMode),
        ]
        reloads = Krita.instance().readSetting("", "useDirtyPresets", "true") == "false"
        if reloads and hasattr(krita, "Preset"):  # from Krita 5.2
            preset = krita.Preset(own)
            settings.insert(0, (preset.toXML, preset.fromXML))
        values = [read() for read, _ in settings]
        try:
            yield
        finally:
            for (read, write), value in zip(settings, values, strict=True):
                if read() != value:
                    write(value)


def mirrors_in_use() -> list[QAction]:
    mirrors = map(Krita.instance().action, ("hmirror_action", "vmirror_action"))
    return [mirror for mirror in mirrors if mirror.isChecked()]


@contextmanager
def stabilizer_off() -> Iterator[None]:
    """The stabilizer follows the clock, and would cut short strokes that arrive all at once."""
    application = Krita.instance()
    if application.readSetting("", _SMOOTHING, _BASIC_SMOOTHING) != _STABILIZER:
        yield
        return
    # The brush tool obeys the action, and a new scratchpad reads the setting.
    application.action("set_simple_brush_smoothing").trigger()
    application.writeSetting("", _SMOOTHING, _BASIC_SMOOTHING)
    try:
        yield
    finally:
        application.action("set_stabilizer_brush_smoothing").trigger()
        application.writeSetting("", _SMOOTHING, _STABILIZER)
