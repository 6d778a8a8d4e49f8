"""The artist's brush: reading it, borrowing it, and giving it back as it was."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import krita
from krita import Krita, ManagedColor

from ...native import Color
from ..application import find_action, is_checked
from ..document.canvas import BRUSH_TOOL, Canvas
from ..document.layer import SRGB
from ..pen.smoothing import STABILIZER, smoothing_type
from .presets import Preset, PresetSettings, find_preset, plain_preset
from .symmetry import MIRRORS

PRESERVE_ALPHA = "preserve_alpha"

_INKING_PEN = "d) Ink-3 Gpen"
_FINE = (1.0, 5.0)  # pixels
_SIZE_TOLERANCE = 0.005  # pixels: Krita shows two decimals


class Brush:
    def __init__(self, canvas: Canvas) -> None:
        self._view = canvas._view

    def is_eraser(self) -> bool:
        return is_checked("erase_action") or self.mode() == "erase"

    def mode(self) -> str:
        return str(self._view.currentBlendingMode())

    def preset(self) -> Preset | None:
        resource = self._view.currentBrushPreset()
        return Preset(resource) if resource else None

    def settings(self) -> PresetSettings:
        return PresetSettings(Preset(self._view.currentBrushPreset()))

    def size(self) -> float:
        return max(float(self._view.brushSize()), _SIZE_TOLERANCE)

    def strength(self) -> tuple[float, float]:
        """Its opacity and its flow."""
        return float(self._view.paintingOpacity()), float(self._view.paintingFlow())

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
        """Allows `set_style`. The mirrors and Preserve Alpha, which we apply ourselves, are off."""
        size, exact = self.size(), self._view.foregroundColor()
        with ExitStack() as undo:
            undo.callback(self._restore, size, exact)
            for action in map(find_action, (*MIRRORS, PRESERVE_ALPHA)):
                if action is not None and action.isChecked():
                    action.trigger()
                    undo.callback(action.trigger)
            yield

    @contextmanager
    def plain(self, previous: Preset | None) -> Iterator[bool]:
        """Switches to a plain preset of a fine size, and yields whether there is one.

        `previous` is the preset that Krita's "switch to previous preset" leads to, and still will.
        """
        view, plain = self._view, plain_preset()
        own = Preset(view.currentBrushPreset())
        if plain is None or plain.name() == own.name():
            with self._fine():
                yield plain is not None
            return
        with self._tweaks_kept(own):
            view.setCurrentBrushPreset(plain._resource)
            try:
                with self._fine():
                    yield True
            finally:
                if previous is not None:
                    view.setCurrentBrushPreset(previous._resource)
                view.setCurrentBrushPreset(own._resource)

    def _restore(self, size: float, color: ManagedColor) -> None:
        self.set_style(size, self.color())
        if self._view.foregroundColor().toXML() != color.toXML():
            self._view.setForeGroundColor(color)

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
            preset = krita.Preset(own._resource)
            settings.insert(0, (preset.toXML, preset.fromXML))
        values = [read() for read, _ in settings]
        try:
            yield
        finally:
            for (read, write), value in zip(settings, values, strict=True):
                if read() != value:
                    write(value)


def take_inking_pen(canvas: Canvas, size: float) -> None:
    """Gives the artist the brush tool and a black pen: a stock one, if they have that."""
    Krita.instance().action(BRUSH_TOOL).trigger()
    if pen := find_preset(_INKING_PEN):
        canvas._view.setCurrentBrushPreset(pen._resource)
    Brush(canvas).set_style(size, (0, 0, 0))


@contextmanager
def stabilizer_off() -> Iterator[None]:
    """The stabilizer follows the clock, and would hold back a short stroke on the canvas."""
    if smoothing_type() != STABILIZER:
        yield
        return
    application = Krita.instance()
    application.action("set_simple_brush_smoothing").trigger()
    try:
        yield
    finally:
        application.action("set_stabilizer_brush_smoothing").trigger()
