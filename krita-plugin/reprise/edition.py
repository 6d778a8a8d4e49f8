"""Which zip this is. The plain one has no learned model, and nothing that uses the network."""

from importlib.util import find_spec

HAS_MODEL = find_spec(f"{__package__}.native.model") is not None
