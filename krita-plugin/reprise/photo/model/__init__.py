"""The learned model, which is optional. The plain edition does not have this folder."""
