"""The texture to spread: the one that the artist chose, until they draw another."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..language import tr
from ..native import EngineError, Marking, Stroke
from ..shared.services import Services
from .textures import Texture, Textures

SCALES = (0.1, 10.0)
NO_TEXTURE = tr("Draw a zigzag or a few similar strokes first, or choose a texture below.")
_NO_SOURCE = tr(
    "That holds no recorded stroke. Lasso strokes that you drew on this layer with Reprise on."
)
_NO_OTHER = tr("This layer has no other texture. Brush, lasso or tap.")


class _Finding(NamedTuple):
    texture: Texture | None = None
    # When the artist's last stroke on the layer began.
    last_stroke: float | None = None


class TextureChoice:
    def __init__(self, services: Services) -> None:
        self._services = services
        self.textures = Textures(services)
        self.texture: Texture | None = None
        self.scale = 1.0
        # What the artist has set it to since their last stroke. That is for the next texture too.
        self._asked_scale = 1.0
        # When each stroke began that the artist has drawn since the choice.
        self._drawn: set[float] = set()
        self._is_checked = self._is_picked = False
        # Whether it is of other strokes than the artist's last, and was not picked from the list.
        self.is_older = False
        services.recorder.drew.connect(self._uncheck)
        services.recorder.stroked.connect(self._take_stroke)
        services.recorder.moved.connect(self._uncheck)

    def is_settled(self) -> bool:
        """Whether `texture` allows for all that has been drawn."""
        return self._is_checked

    def choose(self, texture: Texture) -> None:
        """One from elsewhere is as much larger as the brush is, which keeps its tone."""
        self._use(texture)
        self._is_picked = True
        brush, is_from_here = self._services.brush.current(), self.is_from_here()
        if brush and brush.size and not is_from_here:
            self.scale = max(SCALES[0], min(brush.size / texture.brush_size(), SCALES[1]))

    def rescale(self, scale: float) -> None:
        self.scale = self._asked_scale = scale

    def is_from_here(self) -> bool:
        record = self._services.recorder.record
        return self.texture is not None and record is not None and self.texture.record is record

    def settle(self, then: Callable[[], None]) -> None:
        """Looks for a newer texture on the current layer. It gives way to any later question."""

        def receive(latest: _Finding) -> None:
            self._consider(latest)
            then()

        self._services.engine_worker.ask(self._finder(), receive)

    def step_back(self, then: Callable[[], None]) -> None:
        """Turns to the texture that was drawn before this one, and after the first to the last."""
        recorder = self._services.recorder
        record = recorder.record

        def receive(found: _Finding) -> None:
            if recorder.record is not record:
                return
            if found.texture is None or (
                self.texture and self.texture.drawn == found.texture.drawn
            ):
                self._services.notices.tell(_NO_OTHER)
                return
            self._use(self.textures.note(found.texture))
            self.scale, self._is_picked = self._asked_scale, True
            self._compare_with(found.last_stroke)
            self._services.notices.tell("")
            then()

        later = self.texture if self.is_from_here() else None
        self._services.engine_worker.fetch(self._finder(later), receive)

    def find_marked(self, source: Marking, then: Callable[[Texture], None]) -> None:
        recorder = self._services.recorder
        record, options = recorder.record, recorder.options()

        def find() -> Texture | None:
            with suppress(EngineError):
                if record and options:
                    return Texture.marked_on(record, source, options)
            return None

        def receive(texture: Texture | None) -> None:
            if texture is None:
                self._services.notices.tell(_NO_SOURCE)
            elif recorder.record is record:
                then(self.textures.note(texture))

        self._services.engine_worker.fetch(find, receive)

    def note_latest(self) -> None:
        """Looks for one too, so that it is among the recent textures."""
        self._services.engine_worker.fetch(self._finder(), self._consider)

    def keep(self, name: str) -> None:
        def keep(latest: _Finding) -> None:
            self._consider(latest)
            if self.texture is None:
                self._services.notices.tell(NO_TEXTURE)
            else:
                self.textures.keep(name, self.texture)

        self._services.engine_worker.fetch(self._finder(), keep)

    def _finder(self, later: Texture | None = None) -> Callable[[], _Finding]:
        """Finds the texture before a `later` one, or else the latest."""
        recorder = self._services.recorder
        record, options = recorder.record, recorder.options()

        def find() -> _Finding:
            if not (record and options):
                return _Finding()
            last_stroke = record.engine.last_drawn()
            try:
                earlier = later.earlier() if later else None
                return _Finding(earlier or Texture.latest_on(record, options), last_stroke)
            except EngineError:
                return _Finding(None, last_stroke)

        return find

    def _consider(self, found: _Finding) -> None:
        latest = found.texture
        is_new = latest and any(stroke.began in self._drawn for stroke in latest.drawn)
        if self._is_undone(found):
            self.texture = None
        if latest and (is_new or self.texture is None):
            self._use(self.textures.note(latest))
            self.scale = self._asked_scale
        self._is_checked = True
        self._compare_with(found.last_stroke)
        self._services.changed.emit()

    def _is_undone(self, found: _Finding) -> bool:
        """Whether the texture's strokes have left the layer. One that was picked stays."""
        if self.texture is None or self._is_picked or not self.is_from_here():
            return False
        newest = max(stroke.began for stroke in self.texture.drawn)
        if found.last_stroke is None or found.last_stroke < newest:
            return True
        # Strokes have been drawn since, and the engine goes back past them to an older texture.
        return bool(self._drawn and found.texture and not found.texture.has_stroke(newest))

    def _compare_with(self, last_stroke: float | None) -> None:
        texture, is_due = self.texture, self.is_from_here() or bool(self._drawn)
        self.is_older = False
        if texture and texture.drawn and is_due and last_stroke is not None:
            self.is_older = not texture.has_stroke(last_stroke)

    def _use(self, texture: Texture) -> None:
        self.texture, self.scale, self._drawn, self._is_checked = texture, 1.0, set(), True
        self.is_older = self._is_picked = False

    def _take_stroke(self, stroke: Stroke) -> None:
        self._drawn.add(stroke.began)
        self._asked_scale = 1.0
        self._uncheck()

    def _uncheck(self) -> None:
        self._is_checked = False
