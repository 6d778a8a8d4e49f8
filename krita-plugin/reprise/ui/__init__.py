"""The frame of the docker, the widgets that pages share, and the overlay. It knows no feature."""
