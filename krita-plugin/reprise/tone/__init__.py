"""Light and shade: where the tone of the ghosts comes from."""
