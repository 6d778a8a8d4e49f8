"""Lifts strokes from paintings, and paints with them."""
