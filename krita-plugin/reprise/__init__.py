"""Reprise: autocomplete for drawing, in Krita.

`native` binds the engine, `host` is all that touches Krita, and `ui` is what the artist sees.
`autocomplete` joins the three.
"""

import sys

# Krita imports its own module before any plugin. Without it, only `native` is of use.
if "krita" in sys.modules:
    from .ui.plugin import register

    register()
