"""Turns plain paths into strokes of ink, and keeps the style set that they come from."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .host.canvas import Canvas
from .host.home import home
from .host.layer import Layer
from .host.painter import Refusal
from .host.patch import Patch
from .host.shapes import layer_svg
from .native import LIKEST, EngineError, InkSet, InkStyle, Picture, Stroke, Task, svg_paths
from .pictures import from_qt
from .qt import QtCore, QtGui
from .records import Drawn
from .shelf import Shelf, write_atomically
from .styles import STARTER, Styles

if TYPE_CHECKING:
    from .desk import Desk

_FIRST_NAME = "My strokes"


class Inker(QtCore.QObject):
    # Another set is current, or the current one has other strokes.
    set_changed = QtCore.pyqtSignal()
    # A stroke is ready to be shown, a moment before it is on the layer.
    wetted = QtCore.pyqtSignal(Patch)

    def __init__(self, desk: "Desk") -> None:
        super().__init__(desk)
        self._desk = desk
        self._photo: tuple[QtGui.QImage, Picture] | None = None
        self.styles = Styles(desk.library, Shelf(home() / "styles"))
        # Whether the pen draws ink, in place of Krita's tool.
        self.is_on: bool = False
        self.choice = LIKEST

    def toggle(self) -> None:
        self.is_on = not self.is_on
        self._desk.follow_as_needed()
        self._desk.tell("")

    def current(self) -> InkSet:
        return self.styles.get(self._desk.settings.ink_set)

    def choose_set(self, key: str) -> None:
        self.choice = LIKEST
        self._desk.configure(ink_set=key)
        self._desk.tell("")
        self.set_changed.emit()

    def choose(self, choice: int) -> None:
        self.choice = choice
        self._desk.changed.emit()

    def draw(self, path: Stroke) -> None:
        """Paints one path, as one undo step."""
        self._desk.attempt("No stroke", partial(self._draw, path))

    def ink_layer(self) -> None:
        """Paints every path of the current vector layer, on a new layer above it."""
        self._desk.attempt("Nothing was inked", self._ink_layer)

    def render(self, paths: Sequence[Stroke], layer: Layer) -> Patch:
        settings, document = self._desk.settings, layer.document
        hand = (settings.ink_width, settings.ink_pressure, self.choice)
        style, task = InkStyle(document.width(), document.height(), *hand), Task(self._desk.library)
        paint = partial(self.current().paint, paths, style, self._guide(), task)
        return Patch.of(*self._desk.wait_for(paint, "Painting in ink…", task))

    def lift(self, painting: Picture, marks: Sequence[Stroke], is_object: bool) -> Stroke:
        """Adds to the current set, or in place of the starter set to a new one."""
        key = self._desk.settings.ink_set
        is_new = key == STARTER
        draft = InkSet.empty(self._desk.library, _FIRST_NAME) if is_new else self.styles.draft(key)
        outline = draft.lift(painting, marks, is_object)
        if is_new:
            key = self.styles.add(draft)
        else:
            self.styles.save(key, draft)
        self.choose_set(key)
        return outline

    def remove(self, index: int) -> None:
        def remove(key: str) -> str:
            draft = self.styles.draft(key)
            draft.remove(index)
            self.styles.save(key, draft)
            return key

        self._keep(partial(remove, self._desk.settings.ink_set))

    def new_set(self, name: str) -> None:
        self._keep(lambda: self.styles.add(InkSet.empty(self._desk.library, name)))

    def import_set(self, file: Path) -> None:
        self._keep(partial(self.styles.bring_in, file))

    def export_set(self, file: Path) -> None:
        def export() -> str:
            write_atomically(file, self.current().encode())
            return self._desk.settings.ink_set

        self._keep(export)

    def _keep(self, change: Callable[[], str]) -> None:
        """Makes a change to the files, and turns to the set whose key it gives."""
        try:
            self.choose_set(change())
        except (EngineError, OSError) as error:
            self._desk.tell(f"Nothing was changed. {getattr(error, 'strerror', error)}.")

    def _draw(self, path: Stroke, _: Canvas) -> str:
        recorder = self._desk.recorder
        layer = recorder.layer()
        record = recorder.record_of(layer)
        if not (layer and record and layer.is_paint):
            raise Refusal("Choose a paint layer for ink.")
        patch = self.render([path], layer)
        self.wetted.emit(patch)
        painted = self._desk.painter(layer).stamp([path], patch)
        recorder.expect(Drawn(record, painted.strokes))
        return painted.remark

    def _ink_layer(self, canvas: Canvas) -> str:
        layer, document = canvas.layer(), canvas.document
        if layer is None or not layer.is_vector:
            raise Refusal("Choose a vector layer to ink its paths.")
        paths = svg_paths(self._desk.library, layer_svg(layer, False)[1], document.xRes())
        name = f"{layer.node.name()} in ink"
        node = self.render(paths, layer).add_as_layer(document, name, layer.node)
        canvas.stay_on(layer, Layer(document, node))
        return f"Painted on “{name}”. Hide the source to see it alone."

    def _guide(self) -> Picture | None:
        photo = self._desk.guide.photo
        image = photo.image if photo and self._desk.settings.ink_follows_photo else None
        if image is None:
            self._photo = None
        elif self._photo is None or self._photo[0] is not image:
            self._photo = (image, from_qt(self._desk.library, image))
        return self._photo[1] if self._photo else None
