"""Documents and their layers, the canvas that shows one, and its undo stack."""
