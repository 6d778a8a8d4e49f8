"""Finds every text that an artist can read: in the plugin, its actions, and the engine."""

import ast
import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from .dist import PLUGIN, ROOT

# Of the engine. Only programmers meet the messages of these, or they are not messages.
_NOT_FOR_ARTISTS = re.compile(
    r"tests?\.rs|src/(bin/|ffi/(?!status)|field/form/mod|ink/peer|pencil/fidelity|svg/write)"
)
# What stands before a string that is no message.
_NO_MESSAGE = re.compile(
    r"(expect|unreachable!|panic!|debug!|debug_\w+|reason =|#\[.* =|\bb)\(?\s*$"
)
# Words that the engine looks for in the errors of other libraries.
_SOUGHT = ("end of file", "fill whole buffer")
_RUST_STRING = re.compile(r"""//.*|'"'|"((?:[^"\\]|\\[\s\S])*)\"""")
_WORDS = re.compile(r"[a-z] [a-z{(]|} [a-z]|^(?!Arial)[A-Z][a-z]+$|^(empty|cancelled)$")


class Message(NamedTuple):
    text: str
    # From the project's root.
    file: str
    plural: str = ""
    is_engines: bool = False


def messages() -> Iterator[Message]:
    for path in sorted(PLUGIN.rglob("*.py")):
        yield from _of_python(path)
    actions = PLUGIN / "reprise.action"
    for text in ElementTree.parse(actions).iterfind(".//Action/text"):
        yield Message(text.text or "", _name(actions))
    for path in sorted((ROOT / "src").rglob("*.rs")):
        if not _NOT_FOR_ARTISTS.search(_name(path)):
            yield from _of_rust(path)


def _name(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()


def _of_python(path: Path) -> Iterator[Message]:
    calls = (it for it in ast.walk(ast.parse(path.read_bytes())) if isinstance(it, ast.Call))
    for call in sorted(calls, key=lambda it: (it.lineno, it.col_offset)):
        texts = [str(it.value) for it in call.args if isinstance(it, ast.Constant)]
        if ast.unparse(call.func) in ("tr", "tr_count") and texts:
            yield Message(texts[0], _name(path), "".join(texts[1:]))


def _of_rust(path: Path) -> Iterator[Message]:
    source = path.read_text("utf-8").partition("#[cfg(test)]\nmod tests {")[0]
    for found in _RUST_STRING.finditer(source):
        text = re.sub(r"\\\n\s*", "", found[1] or "")
        before = source[: found.start()][-40:]
        if _WORDS.search(text) and text not in _SOUGHT and not _NO_MESSAGE.search(before):
            yield Message(_numbered(text), _name(path), is_engines=True)


def _numbered(text: str) -> str:
    numbers = itertools.count()
    return re.sub(r"\{[^}]*}", lambda _: f"{{{next(numbers)}}}", text)
