"""What the artist sees: the docker, the actions and the ghosts."""
