"""Draws layers and suggestions in pencil."""
