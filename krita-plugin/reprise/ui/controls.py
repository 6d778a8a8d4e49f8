"""Lists, layouts and questions that the docker's pages share."""

import html
from collections.abc import Callable
from pathlib import Path

from ..files.names import path_of
from ..language import tr
from ..qt import QtWidgets

_PICTURE_FILES = tr(
    "Pictures (*.png *.jpg *.jpeg *.jfif *.tif *.tiff *.webp *.gif *.bmp *.kra *.ora *.psd *.heic"
    " *.heif *.avif *.jxl);;All files (*)"
)
GAP = 3  # pixels

# Text is a label, and None is room to spare.
Part = QtWidgets.QWidget | QtWidgets.QLayout | str | None


class Choice(QtWidgets.QComboBox):
    """A list that never widens the docker, and is filled anew each time that it opens."""

    def __init__(self, name: str, tip: str, refill: Callable[[], None] = lambda: None) -> None:
        super().__init__()
        self._refill = refill
        self.setObjectName(name)
        self.setToolTip(tip)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        policy = QtWidgets.QSizePolicy.Policy
        self.setSizePolicy(policy.Expanding, policy.Fixed)

    def showPopup(self) -> None:
        self._refill()
        super().showPopup()


class Section(QtWidgets.QWidget):
    """Controls that show only while they apply."""

    def __init__(self, applies: Callable[[], bool], *parts: Part, needs_room: bool = True) -> None:
        """It `needs_room` unless it shows only while another is away."""
        super().__init__()
        self._applies, self.needs_room = applies, needs_room
        column(self, *parts).setContentsMargins(0, 0, 0, 0)

    def refresh(self) -> None:
        self.setVisible(self._applies())


def row(*parts: Part) -> QtWidgets.QBoxLayout:
    return _filled(QtWidgets.QHBoxLayout(), parts)


def column(page: QtWidgets.QWidget, *parts: Part) -> QtWidgets.QBoxLayout:
    layout = QtWidgets.QVBoxLayout(page)
    layout.setContentsMargins(0, GAP, 0, 0)
    return _filled(layout, parts)


def _filled(layout: QtWidgets.QBoxLayout, parts: tuple[Part, ...]) -> QtWidgets.QBoxLayout:
    layout.setSpacing(GAP)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QtWidgets.QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(QtWidgets.QLabel(part) if isinstance(part, str) else part)
    return layout


def ask_for_file(parent: QtWidgets.QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QtWidgets.QFileDialog.getOpenFileName(parent, title, "", kinds)
    return path_of(name) if name else None


def ask_where_to_save(
    parent: QtWidgets.QWidget, title: str, proposal: str, kinds: dict[str, str]
) -> Path | None:
    """`kinds` has the ending for each of the dialog's filters. A name with none gets that one."""
    name, kind = QtWidgets.QFileDialog.getSaveFileName(parent, title, proposal, ";;".join(kinds))
    if not name:
        return None
    file = path_of(name)
    plain = file.with_suffix(kinds.get(kind, Path(proposal).suffix))
    # The dialog has asked about replacing only the name that it returned.
    return file if file.suffix or plain.exists() else plain


def ask_for_picture(parent: QtWidgets.QWidget, title: str) -> Path | None:
    return ask_for_file(parent, title, _PICTURE_FILES)


def ask_name(parent: QtWidgets.QWidget, title: str, prompt: str, proposal: str) -> str:
    """Empty if the artist cancels."""
    name, is_given = QtWidgets.QInputDialog.getText(parent, title, prompt, text=proposal)
    return name.strip() if is_given else ""


def confirm(parent: QtWidgets.QWidget, question: str) -> bool:
    """The question is plain text. Qt would guess, and take a name for markup."""
    box, text = QtWidgets.QMessageBox, html.escape(question).replace("\n", "<br>")
    return box.question(parent, "Reprise", f"<p>{text}</p>") == box.StandardButton.Yes
