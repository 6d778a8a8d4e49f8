"""What the status line has to tell the artist about their last command."""

import logging
from collections.abc import Callable

from .host.refusal import Refusal
from .language import tr
from .native import EngineError
from .qt import QtCore

log = logging.getLogger(__name__)


class Notices(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._notice = self._remark = ""
        self._still_holds: Callable[[], bool] | None = None

    def text(self) -> str:
        return self._notice or self._remark

    def tell(self, notice: str, still_holds: Callable[[], bool] | None = None) -> None:
        """It lasts until the next stroke, layer, document or use of the pen, while it holds."""
        self._notice, self._still_holds = notice, still_holds
        self.changed.emit()

    def recheck(self) -> None:
        if self._still_holds is not None and not self._still_holds():
            self.tell("")

    def remark(self, remark: str) -> None:
        """How an accept departed from the usual. It outlasts the move to a new layer."""
        self._remark = remark
        self.changed.emit()

    def clear(self) -> None:
        if self.text():
            self._remark = ""
            self.tell("")

    def explain(self, excuse: str, error: Exception) -> None:
        """Tells why some work came to nothing. With no `excuse`, the cause stands alone."""
        if isinstance(error, Refusal):
            self.tell(str(error), error.still_holds)
        elif isinstance(error, EngineError):
            text = f"{excuse}: {error}." if excuse else f"{error}."
            self.tell(text[0].upper() + text[1:])
        else:
            self.report_bug(error)

    def report_bug(self, error: Exception) -> None:
        log.error("Reprise: %s", error, exc_info=error)
        self.tell(tr("Something went wrong: {cause}", cause=error))
