"""What the features have in common, since they do not import each other."""
