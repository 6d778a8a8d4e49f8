"""A document that teaches Reprise: a few outlined shapes, each with one thing to try."""
