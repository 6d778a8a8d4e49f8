"""Records strokes, follows undo, and saves both in the document."""
