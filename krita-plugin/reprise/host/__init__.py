"""All that touches Krita. docs/krita.md explains the quirks that these modules work around."""
