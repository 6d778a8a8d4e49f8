"""Keeps the recipe of each accept, and opens it again so that the artist can change it."""
