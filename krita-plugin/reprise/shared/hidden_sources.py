"""Hides a layer once it has been drawn anew, and shows it again if that is undone.

Krita makes no undo step of a change that a script makes to a layer's visibility.
"""

from dataclasses import dataclass

from ..files.names import quoted
from ..history.recorder import Recorder
from ..host.document.document import Document, open_documents
from ..host.document.layer import Layer
from ..host.document.layer_tree import find_layer, set_layer_visible
from ..language import tr
from ..settings import SettingsStore


@dataclass
class _Hidden:
    document: Document
    source: str
    result: str
    is_result_there: bool = True


class HiddenSources:
    def __init__(self, recorder: Recorder, settings: SettingsStore) -> None:
        self._recorder, self._settings = recorder, settings
        self._hidden: list[_Hidden] = []
        self._seen: object = None
        recorder.looked.connect(self._follow)

    def hide(self, source: Layer, result: Layer) -> str:
        """Unless the settings say not to. Returns what to tell the artist."""
        if not self._settings.current.hides_source:
            return tr("Hide the original to see it alone.") if source.is_visible() else ""
        if not set_layer_visible(source.document, source.key, False):
            return ""
        self._hidden.append(_Hidden(source.document, source.key, result.key))
        return tr("{name} is now hidden.", name=quoted(source.name()))

    def _follow(self) -> None:
        stack = self._recorder.stack
        if not (self._hidden and stack) or self._seen == (stack, stack.revision):
            return
        still_open = open_documents()
        self._hidden = [each for each in self._hidden if each.document in still_open]
        # The stack moves at once, and the layers only when Krita has done the step.
        if not all(each.document.is_idle() for each in self._hidden):
            return
        self._seen = (stack, stack.revision)
        for each in self._hidden:
            is_there = find_layer(each.document, each.result) is not None
            if is_there != each.is_result_there:
                each.is_result_there = is_there
                set_layer_visible(each.document, each.source, not is_there)
