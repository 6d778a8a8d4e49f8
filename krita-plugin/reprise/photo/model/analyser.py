"""Analyses photos with the learned model, if the artist has asked for that."""

from ...files.storage import cause_of, read_bytes
from ...language import tr
from ...native import Cancelled, EngineError, Picture, Reference, Task
from ...native.model import Model
from ...qt import QtWidgets
from ...shared.services import Services
from ...ui.buttons import Button
from ...ui.controls import Part, Section, ask_for_file, confirm, row
from ..analyser import Analyser
from .file import ADDRESS, CARRIES_ON, SIZE, ModelFile

_MEGABYTES = round(SIZE / 1e6)
_OFFER = tr(
    "A learned model lets Reprise tell a face from a wall of the same colour.\n\nIt is"
    " DINOv2-small, from Meta, under the Apache 2.0 licence. It has {megabytes} MB, and comes from"
    " {address}\n\nIt runs on this computer. No picture is sent anywhere.\n\nDownload it now?",
    megabytes=_MEGABYTES,
    address=ADDRESS,
)


class ModelAnalyser(Analyser):
    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self.file = ModelFile(services)
        self.file.replaced.connect(self.replaced)

    def analyse(
        self, photo: Picture | None, labels: Picture | None, canvas: tuple[int, int], task: Task
    ) -> tuple[Reference, str]:
        library, notice = self._services.library, ""
        try:
            if self.file.is_there:
                model = Model(library, read_bytes(self.file.path))
                return Reference(library, photo, labels, canvas, task, model), ""
        except Cancelled:
            raise
        except (EngineError, OSError) as error:
            notice = tr(
                "The model does not load: {cause}. {advice}",
                cause=cause_of(error),
                advice=CARRIES_ON,
            )
        return super().analyse(photo, labels, canvas, task)[0], notice

    def is_coming(self) -> bool:
        return self.file.is_coming()

    def status(self) -> str:
        return self.file.status()

    def cancel(self) -> None:
        self.file.cancel()

    def controls(self, page: QtWidgets.QWidget) -> tuple[list[Part], list[Part]]:
        file = self.file

        def offer() -> None:
            if confirm(page, _OFFER):
                file.download()

        def adopt() -> None:
            if path := ask_for_file(page, tr("The model"), tr("Models (*.safetensors)")):
                file.adopt(path)

        tip = tr("Download a model with which regions keep to things, and not to colours")
        get = Button(tr("Get the model ({megabytes} MB)…", megabytes=_MEGABYTES), tip, offer)
        tip = tr("Use the file model.safetensors of facebook/dinov2-small, if you have it")
        own = Button(tr("Model file…"), tip, adopt)
        remove = Button(tr("Remove model"), tr("Delete the model's file"), file.remove)
        offered = Section(lambda: not (file.is_there or file.is_coming()), get)
        return [offered], [row(own, Section(lambda: file.is_there, remove, needs_room=False))]
