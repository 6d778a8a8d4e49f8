"""The learned model's file: gets it when the artist asks, checks it, and keeps it."""

import hashlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...files.storage import cause_of, data_folder, read_bytes, write_atomically
from ...language import tr
from ...native import EngineError
from ...qt import QtCore
from ...qt.download import Download
from ...qt.event_loop import Timer, call_soon
from ...shared.services import Services
from ...worker import run_on_own_thread

_REVISION = "ed25f3a31f01632728cabb09d1542f84ab7b0056"
ADDRESS = f"https://huggingface.co/facebook/dinov2-small/resolve/{_REVISION}/model.safetensors"
SIZE = 88_249_960  # bytes
_SHA256 = "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1"
_PROGRESS_MS = 200
CARRIES_ON = tr("Regions go by colour.")


class ModelFile(QtCore.QObject):
    # There is a model now, or none any more.
    replaced = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self.path = data_folder() / "models" / "dinov2-small.safetensors"
        self.is_there = self.path.is_file()
        self._download: Download | None = None
        self._is_checking = False
        self._next_report = Timer(self, _PROGRESS_MS, self._report)

    def is_coming(self) -> bool:
        return self._download is not None or self._is_checking

    def status(self) -> str:
        if self._download is not None:
            return tr("Downloading the model… {share:.0%}", share=self._download.progress())
        return tr("Checking the model…") if self._is_checking else ""

    def download(self) -> None:
        self.cancel()
        self._services.notices.clear()
        try:
            self._download = Download(ADDRESS, SIZE, self._take_download)
        except ImportError:
            self._tell(tr("This Krita cannot download. Choose the model from a file."))
        self._report()

    def cancel(self) -> None:
        if self._download is not None:
            self._download.cancel()
        self._download = None
        self._services.changed.emit()

    def adopt(self, path: Path) -> None:
        """Keeps a copy of the artist's file, if it is the model."""
        self.cancel()
        self._keep(partial(read_bytes, path), path.name)

    def remove(self) -> None:
        try:
            self.path.unlink(missing_ok=True)
        except OSError as error:
            self._tell(tr("The model was not removed: {cause}", cause=cause_of(error)))
        else:
            self.is_there = False
            self.replaced.emit()

    def _report(self) -> None:
        if self._download is not None:
            self._next_report.start()
        self._services.changed.emit()

    def _take_download(self, outcome: bytes | str) -> None:
        self._download = None
        if isinstance(outcome, str):
            self._tell(
                tr(
                    "The download failed: {cause}. Check your connection. {advice}",
                    cause=outcome,
                    advice=CARRIES_ON,
                )
            )
        else:
            self._keep(lambda: outcome, tr("The download"))

    def _keep(self, read: Callable[[], bytes], name: str) -> None:
        def store() -> None:
            _check(contents := read())
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self.path, contents)

        def finish(error: BaseException | None) -> None:
            self._is_checking = False
            if isinstance(error, Exception):
                self._tell(f"{name}: {cause_of(error)}. {'' if self.is_there else CARRIES_ON}")
            else:
                self.is_there = True
                self.replaced.emit()
            self._services.changed.emit()

        self._is_checking = True
        self._services.notices.clear()
        stored = run_on_own_thread(store)
        stored.add_done_callback(lambda _: call_soon(partial(finish, stored.exception())))

    def _tell(self, notice: str) -> None:
        self._services.notices.tell(notice.strip())


def _check(contents: bytes) -> None:
    # A file of this kind begins with the length of its index, which is JSON.
    if len(contents) < SIZE and contents[8:9] == b"{" and b"embeddings.cls_token" in contents[:999]:
        raise EngineError(
            tr(
                "it is cut off at {part:.0f} of {whole:.0f} MB",
                part=len(contents) / 1e6,
                whole=SIZE / 1e6,
            )
        )
    if hashlib.sha256(contents).hexdigest() != _SHA256:
        raise EngineError(tr("it is not the file model.safetensors of facebook/dinov2-small"))
