"""The texture to spread: the one that the artist chose, until they draw another."""

from collections.abc import Callable

from ..native import EngineError, Stroke
from ..shared.services import Services
from .textures import Texture, Textures

SCALES = (0.1, 10.0)
NO_TEXTURE = "Draw three or more similar strokes first, or choose a texture below."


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
        self._is_checked = False
        services.recorder.stroked.connect(self._take_stroke)
        services.recorder.moved.connect(self._uncheck)

    def is_settled(self) -> bool:
        """Whether `texture` allows for all that has been drawn."""
        return self._is_checked

    def choose(self, texture: Texture) -> None:
        """One from elsewhere is as much larger as the brush is, which keeps its tone."""
        self._use(texture)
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

        def receive(latest: Texture | None) -> None:
            self._consider(latest)
            then()

        self._services.engine_worker.ask(self._finder(), receive)

    def note_latest(self) -> None:
        """Looks for one too, so that it is among the recent textures."""
        self._services.engine_worker.fetch(self._finder(), self._consider)

    def keep(self, name: str) -> None:
        def keep(latest: Texture | None) -> None:
            self._consider(latest)
            if self.texture is None:
                self._services.notices.tell(NO_TEXTURE)
            else:
                self.textures.keep(name, self.texture)

        self._services.engine_worker.fetch(self._finder(), keep)

    def _finder(self) -> Callable[[], Texture | None]:
        recorder = self._services.recorder
        record, options = recorder.record, recorder.options()

        def find() -> Texture | None:
            try:
                return Texture.latest_on(record, options) if record and options else None
            except EngineError:
                return None

        return find

    def _consider(self, latest: Texture | None) -> None:
        is_new = latest and any(stroke.began in self._drawn for stroke in latest.drawn)
        if latest and (is_new or self.texture is None):
            self._use(self.textures.note(latest))
            self.scale = self._asked_scale
        self._is_checked = True
        self._services.changed.emit()

    def _use(self, texture: Texture) -> None:
        self.texture, self.scale, self._drawn, self._is_checked = texture, 1.0, set(), True

    def _take_stroke(self, stroke: Stroke) -> None:
        self._drawn.add(stroke.began)
        self._asked_scale = 1.0
        self._uncheck()

    def _uncheck(self) -> None:
        self._is_checked = False
