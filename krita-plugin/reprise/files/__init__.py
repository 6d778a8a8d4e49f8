"""The artist's files and the plugin's own."""
