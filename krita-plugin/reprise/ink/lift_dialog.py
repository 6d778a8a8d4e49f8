"""The window in which the artist marks strokes on a painting."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..files.names import legible, quoted
from ..files.storage import cause_of
from ..host.document.document import Document, active_document, open_documents
from ..host.document.importer import picture_reader
from ..host.document.layer_picture import read_whole
from ..host.document.layer_tree import find_layer, picture_layers, root_layer
from ..host.refusal import Refusal
from ..language import tr
from ..native import EngineError, Library, Picture, Stroke, Task
from ..qt import Qt, QtGui, QtWidgets
from ..qt.images import from_qt, with_preview
from ..ui.buttons import Button
from ..ui.controls import Choice, ask_for_picture, row
from ..ui.progress import wait_for
from .painting_view import PaintingView
from .style_choice import StyleChoice

_LONGEST_SIDE = 6000  # pixels
_ZOOM_STEP = 1.5

Reader = Callable[[], tuple[Picture, QtGui.QImage] | None]


class _Way(NamedTuple):
    label: str
    is_object: bool
    # One for each marking that it takes.
    prompts: tuple[str, ...]


_WAYS = (
    _Way(tr("Stroke"), False, (tr("Draw along a stroke's middle, from its head; or loop it."),)),
    _Way(
        tr("Stroke by its sides"),
        False,
        (tr("Draw along one side of a stroke."), tr("Now the other side.")),
    ),
    _Way(tr("Object"), True, (tr("Loop a whole object, starting at its base."),)),
    _Way(
        tr("Partly hidden object"),
        True,
        (
            tr("Loop what shows of the object, starting at its base."),
            tr("Now draw its whole outline."),
        ),
    ),
)


class LiftDialog(QtWidgets.QDialog):
    def __init__(self, parent: QtWidgets.QWidget, library: Library, style: StyleChoice) -> None:
        super().__init__(parent)
        self.setObjectName("lift_dialog")
        self.setWindowTitle(tr("Lift strokes"))
        self.resize(720, 760)
        self._library, self._style = library, style
        self._painting: Picture | None = None
        self._readers: list[Reader] = []
        # The set, and its count, after each stroke that is outlined.
        self._lifts: list[tuple[str, int]] = []

        self._source = Choice("painting", tr("The painting to lift strokes from"), self._list)
        self._source.activated.connect(self._open)
        self._way = Choice("way", tr("What your marks point out"))
        self._way.addItems([way.label for way in _WAYS])
        self._way.activated.connect(lambda: self._begin(""))
        self._view = PaintingView()
        self._view.marked.connect(self._take)
        self._status = QtWidgets.QLabel()
        self._status.setTextFormat(Qt.TextFormat.PlainText)
        self._status.setWordWrap(True)
        self._back = Button(
            tr("Take back"), tr("Forget the last stroke, to mark it anew"), self._take_back
        )

        layout = QtWidgets.QVBoxLayout(self)
        layout.addLayout(row(self._source, self._way))
        layout.addWidget(self._status)
        layout.addWidget(self._view, 1)
        closer = Button(
            tr("Zoom in"), tr("Or turn the wheel"), partial(self._view.zoom, _ZOOM_STEP)
        )
        further = Button(
            tr("Zoom out"), tr("Or turn the wheel"), partial(self._view.zoom, 1 / _ZOOM_STEP)
        )
        done = Button(tr("Done"), tr("The strokes are saved already"), self.close)
        layout.addLayout(row(closer, further, self._back, done))
        self._list()
        self._begin("")

    def _list(self) -> None:
        shown, sources = self._source.currentText(), list(self._sources())
        self._readers = [lambda: None, *(reader for _, reader in sources)]
        self._source.clear()
        self._source.addItem(shown if self._painting else tr("Choose a painting…"))
        self._source.addItems([label for label, _ in sources])

    def _sources(self) -> Iterator[tuple[str, Reader]]:
        yield tr("From a file…"), self._read_file
        active = active_document()
        for document in open_documents():
            yield (
                tr("Document: {name}", name=document.name()),
                partial(self._read_layer, document, None),
            )
        for layer in picture_layers(active) if active else ():
            yield (
                tr("Layer: {name}", name=layer.name()),
                partial(self._read_layer, layer.document, layer.key),
            )

    def _read_file(self) -> tuple[Picture, QtGui.QImage] | None:
        file = ask_for_picture(self, tr("An ink painting"))
        if file is None:
            return None
        self._source.setItemText(self._source.currentIndex(), legible(file.name))
        task = Task(self._library)
        read = picture_reader(self._library, file, task)
        return wait_for(lambda: with_preview(read()), tr("Reading…"), task)

    def _read_layer(self, document: Document, key: str | None) -> tuple[Picture, QtGui.QImage]:
        is_open = document in open_documents()
        layer = is_open and (find_layer(document, key) if key else root_layer(document))
        if not layer:
            raise EngineError(tr("it is no longer there"))
        image = read_whole(layer, _LONGEST_SIDE)
        return from_qt(self._library, image), image

    def _open(self, index: int) -> None:
        try:
            opened = self._readers[index]()
        except (EngineError, OSError, Refusal) as error:
            self._begin(f"{self._source.currentText()}: {cause_of(error)}.")
            opened = None
        if opened is None:
            self._source.setCurrentIndex(0)
            return
        self._painting, self._lifts = opened[0], []
        self._view.show_painting(opened[1], self._painting.view().width)
        self._begin("")

    def _take(self, marking: Stroke) -> None:
        way, markings, style = _WAYS[self._way.currentIndex()], self._view.markings, self._style
        if self._painting is None:
            return
        markings.append(marking)
        if len(markings) < len(way.prompts):
            self._status.setText(way.prompts[len(markings)])
            return
        try:
            self._view.outlines.append(style.lift(self._painting, markings, way.is_object))
        except (EngineError, OSError, Refusal) as error:
            self._begin(tr("Nothing was lifted: {cause}.", cause=cause_of(error)))
        else:
            self._lifts.append((style.sets.key(), style.sets.current().count()))
            self._begin(tr("Added to {name}.", name=quoted(style.sets.current().name())))

    def _take_back(self) -> None:
        (key, count), style = self._lifts.pop(), self._style
        self._view.outlines.pop()
        # Only if it is still the last of the current set, or another stroke would go.
        if key == style.sets.key() and count == style.sets.current().count():
            style.remove(count - 1)
        self._begin("")

    def _begin(self, news: str) -> None:
        """Waits for the first marking of a stroke."""
        prompt = _WAYS[self._way.currentIndex()].prompts[0]
        self._status.setText(f"{news} {prompt if self._painting else 'Choose a painting.'}".strip())
        self._back.setEnabled(bool(self._lifts))
        self._view.markings = []
        self._view.viewport().update()
