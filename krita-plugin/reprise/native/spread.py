"""The places that the artist points at, the textures that go there, and sets of textures."""

import ctypes
import enum
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..language import tr_engine
from . import abi
from .engine import Engine, Options
from .guided import Reference
from .handle import Owned
from .library import Library
from .marking import Marking
from .picture import Pixels, fetch_pixels
from .strokes import Stroke


class TargetKind(enum.IntEnum):
    LASSO = 1
    PATH = 2
    POINT = 3
    ALONG = 5


class Dab(NamedTuple):
    """A point of a target, in image pixels. Only on a path do the width and the density count."""

    x: float
    y: float
    width: float = 1.0
    density: float = 1.0


class Target(NamedTuple):
    kind: TargetKind
    dabs: Sequence[Dab] = ()
    stays_inside: bool = False
    is_unfinished: bool = False
    # Whether a path says only where the strokes go, and does not turn them.
    keeps_angle: bool = False
    # A tap within so many pixels of a line means to run along that.
    line_reach: float = 0.0

    def native(self) -> abi.Target:
        def floats(values: list[float]) -> "ctypes.Array[ctypes.c_float]":
            return (ctypes.c_float * len(values))(*values)

        return abi.Target(
            struct_size=ctypes.sizeof(abi.Target),
            kind=self.kind,
            point_count=len(self.dabs),
            coordinates=floats([value for dab in self.dabs for value in dab[:2]]),
            widths=floats([dab.width for dab in self.dabs]),
            densities=floats([dab.density for dab in self.dabs]),
            stays_inside=self.stays_inside,
            is_unfinished=self.is_unfinished,
            keeps_angle=self.keeps_angle,
            line_reach=self.line_reach,
        )


class Spread(Owned):
    @classmethod
    def of_latest(cls, engine: Engine, options: Options) -> "Spread":
        """Of the texture that is being drawn, or else the latest that was."""
        return cls(engine.library, "spread", "spread_new", engine, options.native())

    @classmethod
    def of_marked(cls, engine: Engine, source: Marking, options: Options) -> "Spread":
        arguments = (engine, source.native(), options.native())
        return cls(engine.library, "spread", "spread_marked", *arguments)

    @classmethod
    def of_kept(
        cls, textures: "TextureSet", index: int, scale: float, options: Options
    ) -> "Spread":
        arguments = (textures, index, scale, options.native())
        return cls(textures.library, "spread", "spread_of", *arguments)

    def earlier(self, engine: Engine) -> "Spread":
        """Of the texture that was drawn before this one, which must have come from `engine`."""
        return Spread(self.library, "spread", "spread_earlier", self, engine)

    def source(self) -> list[Stroke]:
        return self.fetch("spread_source")

    def follow(self, photo: Reference, engine: Engine) -> None:
        self.library.call("spread_follow", self, photo, engine)


class TextureSet(Owned):
    # Of a name. Those that artists give are never translated.
    _shown: Callable[[str], str] = str

    @classmethod
    def empty(cls, library: Library, name: str) -> "TextureSet":
        return cls(library, "texture_set", "texture_set_new", name.encode())

    @classmethod
    def starter(cls, library: Library) -> "TextureSet":
        starter = cls(library, "texture_set", "texture_set_starter")
        starter._shown = tr_engine
        return starter

    @classmethod
    def decode(cls, library: Library, file: bytes) -> "TextureSet":
        return cls(library, "texture_set", "texture_set_decode", file, len(file))

    def encode(self) -> bytes:
        return self.read("texture_set_encode")

    def name(self) -> str:
        return self._names()[0]

    def texture_names(self) -> list[str]:
        return self._names()[1:]

    def thumbnail(self, index: int) -> Pixels:
        return fetch_pixels(self.library, "texture_set_thumbnail", self, index)

    def keep(self, name: str, spread: Spread) -> None:
        self.library.call("texture_set_keep", self, name.encode(), spread)

    def remove(self, index: int) -> None:
        self.library.call("texture_set_remove", self, index)

    def _names(self) -> list[str]:
        return list(map(self._shown, self.read("texture_set_names").decode().split("\n")))
