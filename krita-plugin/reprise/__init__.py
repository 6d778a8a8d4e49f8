"""Reprise: autocomplete for drawing, in Krita.

`native` binds the engine, `host` is all that touches Krita, and `ui` is what the artist sees.
`autocomplete` joins the three.
"""

import sys

# Official builds of Krita 5.1 have an older one. The plugin manager shows this message.
if sys.version_info < (3, 10):  # noqa: UP036
    raise ImportError("Reprise needs Python 3.10, which comes with Krita 5.2 and later.")

# Krita imports its own module before any plugin. Without it, only `native` is of use.
if "krita" in sys.modules:
    from .ui.plugin import register

    register()
