"""Real Krita under Xvfb, in a fresh profile, with the zip installed by Krita's own importer."""

from .remote_krita import FEW_FRAMES, RemoteKrita

__all__ = ["FEW_FRAMES", "RemoteKrita"]
