"""Fills a part of a photo, or a marked area, with strokes like the artist's."""
