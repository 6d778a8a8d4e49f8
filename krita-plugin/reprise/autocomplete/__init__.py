"""Suggests strokes as the artist draws, and paints those that they accept."""
