"""Puts strokes, pixels and shapes on a layer, with the artist's brush and with undo."""
