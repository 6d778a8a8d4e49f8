"""The PyQt that Krita runs on. The modules here hide how Qt 5 and Qt 6 differ."""

import sys
from typing import TYPE_CHECKING, Any

# Krita has loaded its binding already. Loading the other one can crash it.
IS_QT6 = "PyQt6.QtCore" in sys.modules

if TYPE_CHECKING or not IS_QT6:
    from PyQt5 import QtCore, QtGui, QtWidgets, sip
    from PyQt5.QtCore import QEvent, QPointF, QRect, Qt
    from PyQt5.QtWidgets import QAction
else:
    from PyQt6 import QtCore, QtGui, QtWidgets, sip
    from PyQt6.QtCore import QEvent, QPointF, QRect, Qt
    from PyQt6.QtGui import QAction

__all__ = ["QAction", "QEvent", "QPointF", "QRect", "Qt", "QtCore", "QtGui", "QtWidgets", "sip"]

_kept: list[QtCore.QObject] = []


def is_alive(wrapper: Any) -> bool:
    """Whether the C++ object behind a wrapper still exists."""
    return wrapper is not None and not sip.isdeleted(wrapper)


def keep(thing: QtCore.QObject) -> None:
    """Holds on to a child of one of Krita's objects for as long as it exists.

    Python's wrapper of that parent is short-lived, and collecting it would gut the child's slots.
    """
    _kept[:] = [*filter(is_alive, _kept), thing]


def class_name(thing: QtCore.QObject) -> str:
    """The C++ class, which is all that tells Krita's own widgets apart."""
    return str(thing.metaObject().className())


def chain(first: Any, second: QtGui.QTransform) -> QtGui.QTransform:
    """The transform that applies one and then the other."""
    return QtGui.QTransform(first * second)
