"""Carries a texture over the places that the artist points at, and keeps textures for later."""
