"""The learned model that tells the things in a photo apart."""

from .handle import Owned
from .library import Library


class Model(Owned):
    def __init__(self, library: Library, file: bytes) -> None:
        super().__init__(library, "model", "model_decode", file, len(file))
