"""Reprise: autocomplete for drawing, in Krita. `session` shows how the parts fit together."""

import sys

# Official builds of Krita 5.1 have an older one. The plugin manager shows this message.
if sys.version_info < (3, 10):  # noqa: UP036
    raise ImportError("Reprise needs Python 3.10, which comes with Krita 5.2 and later.")

# Krita imports its own module before any plugin. Tests import the parts that work without it.
if "krita" in sys.modules:
    from . import language
    from .qt import QtCore

    # First, since modules translate their constants as they load.
    language.choose(QtCore.QLocale().uiLanguages())

    from .entry import register

    register()
