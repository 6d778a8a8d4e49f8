"""What the artist does with pen and keys, and what Krita makes of it."""
