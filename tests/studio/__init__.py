"""Real Krita under Xvfb, in a fresh profile, with the zip installed by Krita's own importer."""

from .studio import Studio

__all__ = ["Studio"]
