"""Tools for building, installing and showing the plugin."""
