"""The textures to choose from: those that were lately in use, and those that are kept in sets."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ..files.set_files import SetFiles
from ..files.storage import UserFolder
from ..history.layer_record import LayerRecord
from ..language import tr
from ..native import EngineError, Marking, Options, Spread, Stroke, TextureSet
from ..qt import QtCore
from ..shared.services import Services
from ..shared.set_choice import SetChoice

_OWN_SET = tr("My textures")
_MOST_RECENT = 6
# For a spread that only lends its strokes.
_ANY_CANVAS = Options(1, 1)
# A touch so soon after a stroke is the pen skipping or bouncing, and so a part of that stroke.
_BOUNCE_MS = 60


@dataclass(frozen=True)
class Texture:
    """One of a set. A recent texture has a set to itself."""

    home: TextureSet
    index: int
    # For a recent one: the layer that it was drawn on, and its strokes there.
    record: LayerRecord | None = None
    drawn: Sequence[Stroke] = ()
    # As that layer's engine found it, which leads on to the texture before.
    found: Spread | None = field(default=None, compare=False)
    # Tells a recent one from the others.
    number: int = field(default=0, compare=False)

    @classmethod
    def latest_on(cls, record: LayerRecord, options: Options) -> "Texture":
        """What the artist is drawing. Only the engine's thread may call this."""
        return cls._drawn_on(record, Spread.of_latest(record.engine, options))

    @classmethod
    def marked_on(cls, record: LayerRecord, source: Marking, options: Options) -> "Texture":
        """What the artist has pointed out. Only the engine's thread may call this."""
        return cls._drawn_on(record, Spread.of_marked(record.engine, source, options))

    @classmethod
    def _drawn_on(cls, record: LayerRecord, spread: Spread) -> "Texture":
        home = TextureSet.empty(spread.library, _OWN_SET)
        home.keep(_OWN_SET, spread)
        return cls(home, 0, record, spread.source(), spread)

    def earlier(self) -> "Texture | None":
        """The one that was drawn before it. Only the engine's thread may call this."""
        with suppress(EngineError):
            if self.record and self.found:
                return self._drawn_on(self.record, self.found.earlier(self.record.engine))
        return None

    def has_stroke(self, began: float) -> bool:
        """Whether it was drawn with the stroke that began then."""
        return any(
            0 <= began - own.began <= own.sample(own.sample_count() - 1)[3] + _BOUNCE_MS
            for own in self.drawn
        )

    def name(self) -> str:
        return (
            tr("Mine {number}", number=self.number)
            if self.drawn
            else self.home.texture_names()[self.index]
        )

    def spread(self, scale: float, options: Options = _ANY_CANVAS) -> Spread:
        return Spread.of_kept(self.home, self.index, scale, options)

    def brush_size(self) -> float:
        """Of the brush that drew it."""
        return self.spread(1).source()[-1].size


class Textures(QtCore.QObject):
    # There are others to choose from.
    listed = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        files = SetFiles(services.library, TextureSet, UserFolder("textures"))
        self.sets = SetChoice(services, files, "texture_set", self.listed.emit)
        # The latest first.
        self.recent: list[Texture] = []

    def kept(self) -> list[Texture]:
        """Those of the current set."""
        home = self.sets.current()
        return [Texture(home, index) for index in range(len(home.texture_names()))]

    def note(self, texture: Texture) -> Texture:
        """Makes it the most recent, in place of the same texture when it had fewer strokes."""
        strokes = set(texture.drawn)
        others = [each for each in self.recent if strokes.isdisjoint(each.drawn)]
        numbers = (each.number for each in self.recent if each not in others)
        number = next(numbers, 1 + max((each.number for each in others), default=0))
        known = (each for each in self.recent if each.drawn == texture.drawn)
        same = next(known, replace(texture, number=number))
        if self.recent[:1] != [same]:
            self.recent = [same, *others][:_MOST_RECENT]
            self.listed.emit()
        return same

    def keep(self, name: str, texture: Texture) -> None:
        spread = texture.spread(1)
        self.sets.attempt(lambda: self.sets.edit(lambda draft: draft.keep(name, spread), _OWN_SET))

    def remove(self, texture: Texture) -> None:
        self.sets.remove(texture.home, texture.index)
